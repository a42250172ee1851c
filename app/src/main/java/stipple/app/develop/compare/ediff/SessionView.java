package stipple.app.develop.compare.ediff;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.ui.Buttons_Calls.insertTextButton;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowFunctions_Calls.setWindowDedicatedP;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.List;
import stipple.app.develop.compare.ediff.Session.Difference;
import stipple.app.kit.diff.Refinement;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defmap;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Shows a session: its windows, the highlighting of its differences, and the control panel. */
@Feature("ediff")
final class SessionView {
    /** The keys on a difference that is not selected. */
    @Defmap
    static final String CLICK_MAP = "ediff--difference-map";

    private static final String HELP = """
            n, SPC / p, DEL  next / previous      j  go to number     ga gb gc  go to point in A, B, C
            a / b  copy A / B (ab, ba, ac, ca, bc, cb among three)    ra rb rc, r  restore
            |  side by side    @  refine    ##  skip blanks    #c  skip case    !  compare again
            v / V  scroll    < / >  scroll sideways    wa wb wc  save    D  patch    z  suspend
            """;
    private static final String MERGE_HELP = "+  combine A and B    $$  only clashes    /  show the ancestor\n";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    SessionView(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    private static int shownCount(Session session) {
        return Math.min(session.texts.size(), session.showsAncestor ? 4 : 3);
    }

    /** Shows the selected difference, laying the windows out again if they have been disturbed. */
    void show(Session session) {
        boolean intact = session.windows.size() == shownCount(session) + 1;
        for (int side = 0; intact && side < session.windows.size(); side++) {
            Window window = session.windows.get(side);
            intact = window.isLive()
                    && window.shows(side == shownCount(session) ? session.control : session.buffer(side));
        }
        writePanel(session);
        if (!intact) layOut(session);
        highlight(session);
        for (int side = 0; side < shownCount(session); side++) {
            if (session.hasSelection())
                centre(session.windows.get(side), session.selected().piece(side));
            else if (!intact)
                session.windows.get(side).setPoint(session.texts.get(side).start());
        }
        selectWindow(lisp, session.windows.get(session.inMerge ? Session.C : shownCount(session)));
    }

    private void layOut(Session session) {
        int count = shownCount(session);
        session.windows.clear();
        selectWindow(lisp, windows.selectedOrdinary());
        deleteOtherWindows(lisp);
        Window first = windows.selected();
        setWindowDedicatedP(lisp, first, NIL);
        Window[] made = new Window[count + 1];
        try (Restore low = lisp.bind("window-min-height", 2L)) {
            long wanted = session.control.rope().newlineCount() + 2;
            made[count] = splitWindow(lisp, first, -Math.max(2, Math.min(wanted, first.height() - 2L * count)));
            made[Session.A] = first;
            if (session.merges) {
                made[Session.C] = splitWindow(lisp, first);
                if (count > Session.ANCESTOR) made[Session.ANCESTOR] = splitWindow(lisp, made[Session.C], NIL, T);
            }
            int inRow = session.merges ? 2 : count;
            long size = first.size(session.sideBySide) / inRow;
            for (int side = 1; side < inRow; side++)
                made[side] = splitWindow(lisp, made[side - 1], size, bool(session.sideBySide));
        }
        for (int side = 0; side <= count; side++)
            setWindowBuffer(lisp, made[side], side == count ? session.control : session.buffer(side));
        session.windows.addAll(List.of(made));
    }

    private static void centre(Window window, Piece piece) {
        Buffer buffer = piece.buffer();
        long start = buffer.clamp(piece.start());
        long above = Math.max(0, (window.bodyHeight() - buffer.newlinesBetween(start, buffer.clamp(piece.end()))) / 2);
        window.setPoint(start);
        window.setStart(buffer.lineStart(start, -above), false);
    }

    private void highlight(Session session) {
        for (int i = 0; i < session.differences.size(); i++) {
            List<Overlay> places = session.differences.get(i).places;
            boolean selected = i == session.current;
            for (int side = 0; side < places.size(); side++)
                places.get(side)
                        .put(
                                lisp.intern("face"),
                                lisp.intern("ediff-" + (selected ? "current" : i % 2 == 0 ? "even" : "odd") + "-diff-"
                                        + Session.label(side)))
                        .put(lisp.intern("priority"), 100L)
                        .put(lisp.intern("keymap"), selected ? NIL : lisp.value(CLICK_MAP));
        }
        session.refinements.forEach(Overlay::delete);
        session.refinements.clear();
        if (!session.refines || !session.hasSelection()) return;
        refine(session, Session.A, Session.B);
        if (session.texts.size() == 3 && !session.merges) refine(session, Session.B, Session.C);
    }

    void refine(Session session, int one, int other) {
        Difference difference = session.selected();
        if (difference.text(one).isEmpty() || difference.text(other).isEmpty()) return;
        session.refinements.addAll(Refinement.mark(
                lisp,
                List.of(difference.piece(one)),
                "ediff-fine-diff-" + Session.label(one),
                List.of(difference.piece(other)),
                "ediff-fine-diff-" + Session.label(other)));
    }

    private void writePanel(Session session) {
        try (Restore current = buffers.select(session.control);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            if (session.showsHelp) session.control.insert(HELP + (session.merges ? MERGE_HELP : ""));
            button("p Previous", "ediff-previous-difference");
            button("n Next", "ediff-next-difference");
            if (session.merges) {
                button("a Take A", "ediff-copy-A-to-C");
                button("b Take B", "ediff-copy-B-to-C");
                button("+ Both", "ediff-combine-diffs");
            } else if (session.texts.size() == 2) {
                button("a A to B", "ediff-copy-A-to-B");
                button("b B to A", "ediff-copy-B-to-A");
            } else
                for (String pair : List.of("ab", "ba", "ac", "ca", "bc", "cb"))
                    button(
                            pair,
                            "ediff-copy-" + Session.label(pair.charAt(0) - 'a') + "-to-"
                                    + Session.label(pair.charAt(1) - 'a'));
            button("? Help", "ediff-toggle-help");
            button("q Quit", "ediff-quit");
            session.control.setPoint(1);
            session.control.contents().setModified(false);
            lisp.setLocal("mode-line-format", list(" Ediff  ", status(session).replace("%", "%%")));
        }
    }

    private void button(String label, String command) {
        Buffer control = buffers.current();
        Object action = JavaFunction.running(command, () -> {
            buffers.setCurrent(control);
            callInteractively(lisp, lisp.intern(command));
        });
        insertTextButton(lisp, "[" + label + "]", lisp.intern("action"), action, lisp.intern("follow-link"), T);
        control.insert(" ");
    }

    static String status(Session session) {
        int count = session.differences.size();
        String where = count == 0
                ? "No differences"
                : session.hasSelection()
                        ? "Difference " + (session.current + 1) + " of " + count
                        : (session.current < 0 ? "At start of " : "At end of ")
                                + count
                                + (count == 1 ? " difference" : " differences");
        if (session.merges && session.hasSelection()) {
            Difference difference = session.selected();
            String merged = difference.text(Session.C);
            where += merged.equals(difference.text(Session.A))
                    ? " [=A]"
                    : merged.equals(difference.text(Session.B)) ? " [=B]" : "";
        }
        StringBuilder status = new StringBuilder(where);
        if (session.merges) status.append(", " + Merging.unresolved(session.buffer(Session.C)) + " unresolved");
        for (int side = 0; side < Math.min(3, session.texts.size()); side++)
            status.append(
                    "  " + Session.label(side) + ": " + session.buffer(side).name());
        return status.toString();
    }
}
