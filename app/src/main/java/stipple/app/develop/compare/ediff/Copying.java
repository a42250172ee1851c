package stipple.app.develop.compare.ediff;

import static stipple.app.develop.compare.DiffCommands_Calls.diffBuffers;
import static stipple.app.develop.compare.ediff.EdiffMode_Calls.ediffJumpToDifference;
import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.List;
import java.util.function.Function;
import stipple.app.develop.compare.ediff.Session.Difference;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** The commands of a session that change or save its texts. */
@Feature("ediff")
final class Copying {
    private final Lisp lisp;
    private final Buffers buffers;
    private final EdiffSessions sessions;
    private final SessionView view;
    private final Merging merging;

    Copying(Lisp lisp, Buffers buffers, EdiffSessions sessions, SessionView view, Merging merging) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.sessions = sessions;
        this.view = view;
        this.merging = merging;
    }

    /** Copy the selected difference, or that with this NUMBER, from A to B. */
    @Command(
            name = "ediff-copy-A-to-B",
            value = "P",
            keys = {"ediff--three-map: a b", "ediff-mode-map: a"})
    void copyAToB(@Opt Object number) {
        copy(Session.A, Session.B, number);
    }

    /** Copy the selected difference, or that with this NUMBER, from B to A. */
    @Command(
            name = "ediff-copy-B-to-A",
            value = "P",
            keys = {"ediff--three-map: b a", "ediff-mode-map: b"})
    void copyBToA(@Opt Object number) {
        copy(Session.B, Session.A, number);
    }

    /** Copy the selected difference, or that with this NUMBER, from A to C. */
    @Command(
            name = "ediff-copy-A-to-C",
            value = "P",
            keys = {"ediff--three-map: a c", "ediff--merge-map: a", "emerge-basic-map: a"})
    void copyAToC(@Opt Object number) {
        copy(Session.A, Session.C, number);
    }

    /** Copy the selected difference, or that with this NUMBER, from B to C. */
    @Command(
            name = "ediff-copy-B-to-C",
            value = "P",
            keys = {"ediff--three-map: b c", "ediff--merge-map: b", "emerge-basic-map: b"})
    void copyBToC(@Opt Object number) {
        copy(Session.B, Session.C, number);
    }

    /** Copy the selected difference, or that with this NUMBER, from C to A. */
    @Command(
            name = "ediff-copy-C-to-A",
            value = "P",
            keys = {"ediff--three-map: c a"})
    void copyCToA(@Opt Object number) {
        copy(Session.C, Session.A, number);
    }

    /** Copy the selected difference, or that with this NUMBER, from C to B. */
    @Command(
            name = "ediff-copy-C-to-B",
            value = "P",
            keys = {"ediff--three-map: c b"})
    void copyCToB(@Opt Object number) {
        copy(Session.C, Session.B, number);
    }

    private void copy(int from, int to, Object number) {
        Session session = sessions.current();
        if (Math.max(from, to) >= session.texts.size()) throw LispError.userError("This session has no text C");
        put(to, number, difference -> difference.text(from));
    }

    private void put(int side, Object number, Function<Difference, String> text) {
        Session session = sessions.current();
        if (number != NIL) ediffJumpToDifference(lisp, ThisCommand.numeric(number));
        Difference difference = session.selected();
        String replacement = text.apply(difference);
        Piece place = difference.piece(side);
        String old = place.text();
        try (Restore current = buffers.select(place.buffer());
                Restore restriction = buffers.saveRestriction();
                Restore fast = lisp.bind(EditPath.INHIBIT_READ_ONLY, session.inMerge && side == Session.C)) {
            place.buffer().widen();
            undoBoundary(lisp);
            place.buffer().replace(place.start(), place.end(), replacement);
        }
        difference.places.get(side).move(place.buffer(), place.start(), place.start() + TextLines.length(replacement));
        difference.saved.putIfAbsent(side, old);
        view.show(session);
    }

    private Session merge() {
        Session session = sessions.current();
        if (!session.merges) throw LispError.userError("This session is not a merge");
        return session;
    }

    /** Put A's and then B's version of the difference in the merge. With MARKED, use `ediff-combination-pattern'. */
    @Command(
            value = "P",
            keys = {"ediff--merge-map: +", "emerge-basic-map: x c"})
    void ediffCombineDiffs(@Opt boolean marked) {
        Difference difference = merge().selected();
        put(
                Session.C,
                NIL,
                same -> marked
                        ? merging.combined(difference)
                        : Merging.ended(difference.text(Session.A)) + difference.text(Session.B));
    }

    /** Put back what the selected difference, or that with this NUMBER, had before copying, in the text that KEY or the last key names. */
    @Command(
            value = "P",
            keys = {"ediff-mode-map: r a", "ediff-mode-map: r b", "ediff-mode-map: r c"})
    void ediffRestoreDiff(@Opt Object number, Object key) {
        Session session = sessions.current();
        int side = key == NIL ? EdiffMode.sideOfKey(lisp, session) : EdiffMode.side(session, key);
        put(side, number, difference -> {
            String saved = difference.saved.get(side);
            if (saved == null) throw LispError.userError("Nothing has been copied to " + Session.label(side) + " here");
            return saved;
        });
    }

    /** Put back what the merge first had at the selected difference, or at that with this NUMBER. */
    @Command(value = "P", keys = "ediff--merge-map: r")
    void ediffRestoreDiffInMergeBuffer(@Opt Object number) {
        Copying_Calls.ediffRestoreDiff(lisp, number, (long) 'c');
    }

    /** Save the buffer of the text that the last key names. */
    @Command(keys = {"ediff-mode-map: w a", "ediff-mode-map: w b", "ediff-mode-map: w c"})
    void ediffSaveBuffer() {
        Session session = sessions.current();
        try (Restore current = buffers.select(session.buffer(EdiffMode.sideOfKey(lisp, session)))) {
            saveBuffer(lisp);
        }
    }

    /** Compare the texts again, as they are now. */
    @Command(keys = "ediff-mode-map: !")
    void ediffUpdateDiffs() {
        Session session = sessions.current();
        if (session.merges && session.texts.size() > Session.ANCESTOR) {
            if (!yOrNP(lisp, "Comparing again drops the ancestor. Go on? ")) return;
            session.texts.remove(Session.ANCESTOR).delete();
        }
        List<List<Piece>> found =
                session.compare(session.texts.stream().map(Session::piece).toList());
        int was = session.current;
        session.forgetDifferences();
        found.forEach(session::add);
        session.current = Math.min(was, found.size() - 1);
        view.show(session);
    }

    /** Show the differences from A to B as a patch. */
    @Command(keys = "ediff-mode-map: D")
    void ediffShowDiffOutput() {
        Session session = sessions.current();
        diffBuffers(lisp, session.buffer(Session.A), session.buffer(Session.B));
    }
}
