package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.bool;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcTrail;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.core.lisp.runtime.Lisp;

/** The keys that move in the trail and take from it. */
final class TrailKeys {
    private static final int PAGE = 5;

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcTrail trail;
    private final CalcWindows windows;
    private final Questions questions;

    TrailKeys(
            Lisp lisp, KeyTable table, CalcSession session, CalcTrail trail, CalcWindows windows, Questions questions) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.trail = trail;
        this.windows = windows;
        this.questions = questions;
    }

    void install() {
        table.add("t d", "trail-display", "Show or hide the trail", prefix -> {
            boolean shown = prefix.isGiven() ? prefix.or(1) > 0 : getBufferWindow(lisp, trail.buffer()) == null;
            lisp.set("calc-display-trail", bool(shown));
            windows.showTrail(shown);
        });
        table.add(
                "t y",
                "trail-yank",
                "Copy the trail's value to the stack",
                prefix -> session.enter(0, "yank", trail.value(prefix.or(0))));
        table.addPlain("t p", "trail-previous", "Previous line of the trail", prefix -> trail.move(-prefix.or(1)));
        table.addPlain("t n", "trail-next", "Next line of the trail", prefix -> trail.move(prefix.or(1)));
        table.addPlain(
                "t b  t {",
                "trail-backward",
                "Page back in the trail",
                prefix -> trail.move((long) -PAGE * prefix.or(1)));
        table.addPlain(
                "t f  t }", "trail-forward", "Page on in the trail", prefix -> trail.move((long) PAGE * prefix.or(1)));
        table.addPlain("t [", "trail-first", "Start of the trail", prefix -> trail.move(Integer.MIN_VALUE));
        table.addPlain("t ]", "trail-last", "End of the trail", prefix -> trail.move(Integer.MAX_VALUE));
        table.addPlain("t h", "trail-here", "Point at the cursor's line", prefix -> trail.moveHere());
        table.addPlain(
                "t s",
                "trail-isearch-forward",
                "Search the trail",
                prefix -> trail.search(questions.text("Search the trail"), 1));
        table.addPlain(
                "t r",
                "trail-isearch-backward",
                "Search the trail backward",
                prefix -> trail.search(questions.text("Search the trail backward"), -1));
        table.addPlain(
                "t m",
                "trail-marker",
                "Write a remark in the trail",
                prefix -> trail.record("----", questions.text("Text to insert in trail"), null));
        table.addPlain("t k", "trail-kill", "Kill the trail's line", prefix -> trail.killLine());
        table.addPlain("t i", "trail-in", "Go to the trail's window", prefix -> {
            windows.showTrail(true);
            popToBuffer(lisp, trail.buffer());
        });
        table.addPlain("t o", "trail-out", "Go to the stack's window", prefix -> windows.open(false));
    }
}
