package stipple.app.develop.compare.ediff;

import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollLeft;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.function.Consumer;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The control panel's mode, and the commands that move through a session and change how it is shown. */
@Feature("ediff")
final class EdiffMode {
    /** The keys of the control panel when three texts are compared. */
    @Defmap(parent = "ediff-mode-map")
    static final String THREE_MAP = "ediff--three-map";

    /** The keys of the control panel in a merge. */
    @Defmap(parent = "ediff-mode-map")
    static final String MERGE_MAP = "ediff--merge-map";

    private static final String MENU = """
            ("Ediff"
             ["Next Difference" ediff-next-difference] ["Previous Difference" ediff-previous-difference]
             "--"
             ["Copy A to B" ediff-copy-A-to-B] ["Copy B to A" ediff-copy-B-to-A]
             ["Copy A to C" ediff-copy-A-to-C :visible ediff-buffer-C] ["Copy B to C" ediff-copy-B-to-C :visible ediff-buffer-C]
             ["Compare Again" ediff-update-diffs] ["Show as a Patch" ediff-show-diff-output]
             "--"
             ["Side by Side or Stacked" ediff-toggle-split] ["Skip White Space or Not" ediff-toggle-skip-similar]
             ["Show Changed Words or Not" ediff-toggle-autorefine] ["Help" ediff-toggle-help]
             "--"
             ["Suspend" ediff-suspend] ["Quit" ediff-quit])""";

    private final Lisp lisp;
    private final Windows windows;
    private final EdiffSessions sessions;
    private final SessionView view;

    EdiffMode(Lisp lisp, Windows windows, EdiffSessions sessions, SessionView view) {
        this.lisp = lisp;
        this.windows = windows;
        this.sessions = sessions;
        this.view = view;
    }

    /** The control panel of an Ediff session. n and p select a difference, a and b copy it, q quits, and ? lists the other keys. */
    @MajorMode(value = "Ediff", menu = MENU)
    void ediffMode() {
        lisp.setLocal("truncate-lines", true);
    }

    /** Select the next difference, COUNT times. */
    @Command(
            value = "p",
            keys = {"ediff-mode-map: n", "ediff-mode-map: SPC", "emerge-basic-map: n"})
    void ediffNextDifference(@Opt(1) long count) {
        Session session = sessions.current();
        int size = session.differences.size();
        if (count > 0 ? session.current >= size : session.current < 0)
            throw LispError.userError("At " + (count > 0 ? "end" : "beginning") + " of the difference list");
        for (long i = 0; i < Math.min(Math.abs(count), size + 1); i++)
            do session.current = Math.max(-1, Math.min(size, session.current + Long.signum(count)));
            while (session.hasSelection() && session.skips(session.selected()));
        view.show(session);
    }

    /** Select the previous difference, COUNT times. */
    @Command(
            value = "p",
            keys = {"ediff-mode-map: p", "ediff-mode-map: DEL", "emerge-basic-map: p"})
    void ediffPreviousDifference(@Opt(1) long count) {
        EdiffMode_Calls.ediffNextDifference(lisp, -count);
    }

    /** Select the difference with this NUMBER; if negative, it counts from the end. */
    @Command(
            value = "p",
            keys = {"ediff-mode-map: j", "emerge-basic-map: j"})
    void ediffJumpToDifference(long number) {
        Session session = sessions.current();
        long index = number < 0 ? session.differences.size() + number : number - 1;
        if (index < 0 || index >= session.differences.size())
            throw LispError.userError(
                    "Bad difference number, " + number + ". Valid numbers are 1 to " + session.differences.size());
        session.current = (int) index;
        view.show(session);
    }

    /** Select the difference at point in the text that the last key names, or else in this buffer. */
    @Command(keys = {"ediff-mode-map: g a", "ediff-mode-map: g b", "ediff-mode-map: g c", "emerge-basic-map: ."})
    void ediffJumpToDifferenceAtPoint() {
        Session session = sessions.current();
        int side = session.windows.indexOf(windows.selected());
        if (side < 0 || windows.selected().shows(session.control)) side = sideOfKey(lisp, session);
        long position =
                side < session.windows.size() && session.windows.get(side).isLive()
                        ? session.windows.get(side).point()
                        : session.buffer(side).point();
        int index = 0;
        for (; index < session.differences.size() - 1; index++) {
            Overlay place = session.differences.get(index).places.get(side);
            if (place.end() > position || place.start() == position) break;
        }
        EdiffMode_Calls.ediffJumpToDifference(lisp, index + 1L);
    }

    static int sideOfKey(Lisp lisp, Session session) {
        return side(session, lisp.value("last-command-event"));
    }

    static int side(Session session, Object letter) {
        if (letter instanceof Long key && key >= 'a' && key - 'a' < Math.min(3, session.texts.size()))
            return (int) (key - 'a');
        throw LispError.userError("This session has no such text");
    }

    /** Select the difference that the mouse EVENT is at. */
    @Command(value = "e", keys = "ediff--difference-map: <mouse-1>")
    void ediffMouseSelect(Object event) {
        mouseSetPoint(lisp, event);
        EdiffMode_Calls.ediffJumpToDifferenceAtPoint(lisp);
    }

    /** Lay out the windows again, with the selected difference in their middles. */
    @Command(keys = {"ediff-mode-map: C-l", "emerge-basic-map: l"})
    void ediffRecenter() {
        rearrange(session -> {});
    }

    private void rearrange(Consumer<Session> change) {
        Session session = sessions.current();
        change.accept(session);
        session.windows.clear();
        view.show(session);
    }

    /** Put the texts side by side, or one above the other. */
    @Command(keys = "ediff-mode-map: |")
    void ediffToggleSplit() {
        rearrange(session -> session.sideBySide = !session.sideBySide);
    }

    /** Show or hide the list of keys. */
    @Command(keys = "ediff-mode-map: ?")
    void ediffToggleHelp() {
        rearrange(session -> session.showsHelp = !session.showsHelp);
    }

    /** Show or hide the ancestor in a merge. */
    @Command(keys = "ediff--merge-map: /")
    void ediffToggleShowAncestor() {
        if (sessions.current().texts.size() <= Session.ANCESTOR)
            throw LispError.userError("This session has no ancestor");
        rearrange(session -> session.showsAncestor = !session.showsAncestor);
    }

    /** Highlight the changed words of the selected difference, or stop doing so. */
    @Command(keys = "ediff-mode-map: @")
    void ediffToggleAutorefine() {
        rearrange(session -> session.refines = !session.refines);
    }

    /** Highlight the changed words of the selected difference now. */
    @Command(keys = "ediff-mode-map: *")
    void ediffMakeOrKillFineDiffs() {
        Session session = sessions.current();
        session.refinements.forEach(Overlay::delete);
        view.refine(session, Session.A, Session.B);
    }

    /** Skip the differences that are only in white space, or stop doing so. */
    @Command(keys = "ediff-mode-map: # #")
    void ediffToggleSkipSimilar() {
        Session session = sessions.current();
        session.skipsBlanks = !session.skipsBlanks;
        report(session.skipsBlanks, "differences in white space");
    }

    /** Skip the differences that are only in case, or stop doing so. */
    @Command(keys = "ediff-mode-map: # c")
    void ediffToggleIgnoreCase() {
        Session session = sessions.current();
        session.ignoresCase = !session.ignoresCase;
        report(session.ignoresCase, "differences in case");
    }

    /** Skip the differences that only one side has made, or stop doing so. */
    @Command(keys = {"ediff--merge-map: $ $", "emerge-basic-map: s s"})
    void ediffToggleShowClashesOnly() {
        Session session = sessions.current();
        session.skipsSettled = session.merges && !session.skipsSettled;
        report(session.skipsSettled, "changes that do not clash");
    }

    private void report(boolean skips, String what) {
        lisp.message((skips ? "Skipping " : "Stopping at ") + what);
    }

    /** Scroll all the texts by a screen, or by LINES: forward if the last key was v or C-v, and else back. */
    @Command(
            value = "P",
            keys = {
                "ediff-mode-map: v",
                "ediff-mode-map: C-v",
                "ediff-mode-map: V",
                "ediff-mode-map: M-v",
                "emerge-basic-map: v",
                "emerge-basic-map: ^"
            })
    void ediffScrollVertically(@Opt Object lines) {
        boolean forward = lisp.value("last-command-event") instanceof Long key && (key == 'v' || key == ('v' & 0x1F));
        inEachWindow(() -> {
            if (forward) scrollUp(lisp, lines);
            else scrollDown(lisp, lines);
        });
    }

    /** Scroll all the texts sideways by COLUMNS, or 20: to the left if the last key was <, and else to the right. */
    @Command(
            value = "P",
            keys = {"ediff-mode-map: <", "ediff-mode-map: >", "emerge-basic-map: <", "emerge-basic-map: >"})
    void ediffScrollHorizontally(@Opt Object columns) {
        long distance = columns == NIL ? 20 : ThisCommand.numeric(columns);
        boolean left = lisp.value("last-command-event") instanceof Long key && key == '<';
        inEachWindow(() -> scrollLeft(lisp, left ? distance : -distance, true));
    }

    private void inEachWindow(Runnable scroll) {
        Session session = sessions.current();
        for (Window window : session.windows) {
            if (!window.isLive() || window.shows(session.control)) continue;
            try (Restore selected = windows.selectTemporarily(window)) {
                lisp.succeeds("error", scroll);
            }
        }
    }

    /** Put the windows back as they were. C-l in the control panel's buffer goes on with the session. */
    @Command(keys = "ediff-mode-map: z")
    void ediffSuspend() {
        sessions.suspend(sessions.current());
    }

    /** End the session, and put the windows back as they were. */
    @Command(keys = {"ediff-mode-map: q", "emerge-basic-map: q"})
    void ediffQuit() {
        Session session = sessions.current();
        if (!session.asksToQuit || yOrNP(lisp, "Quit this Ediff session? ")) sessions.quit(session);
    }
}
