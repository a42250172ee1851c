package stipple.core.edit.mark;

import static stipple.core.edit.mark.RegionMark_Calls.activateMark;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.edit.mark.RegionMark_Calls.setMark;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferDepth;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferPromptEnd;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Setting the mark, and going back to earlier marks in this buffer and in others. */
@Feature("simple")
public final class MarkRings {
    /** The buffer's earlier marks, newest first. */
    @Defvar(local = true, permanent = true)
    static final String RING = "mark-ring";
    /** How many marks `mark-ring' holds. */
    @Defvar("16")
    static final String RING_MAX = "mark-ring-max";
    /** A mark for each recent stay in a buffer, newest first. */
    @Defvar
    static final String GLOBAL_RING = "global-mark-ring";
    /** How many marks `global-mark-ring' holds. */
    @Defvar("16")
    static final String GLOBAL_RING_MAX = "global-mark-ring-max";
    /** Non-nil makes C-SPC, straight after a jump to a mark, jump to the next one. */
    @Defvar
    static final String REPEAT_POP = "set-mark-command-repeat-pop";

    /** Non-nil lets `pop-global-mark' widen the buffer to reach its mark. */
    @Defvar("t")
    static final String WIDEN = "widen-automatically";

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final ThisCommand thisCommand;

    MarkRings(Lisp lisp, RegionMark mark, Caret caret, Excursions excursions, ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.thisCommand = thisCommand;
    }

    /** Sets the mark at point, as commands do that go far. */
    public void push() {
        MarkRings_Calls.pushMark(lisp);
    }

    /** Leaves a mark to come back to, unless a region is being extended. */
    public void pushUnlessActive() {
        if (!regionActiveP(lisp)) push();
    }

    /** Set the mark at POSITION or point, saving the old one. QUIET omits the message; ACTIVATE activates the mark. */
    @Defun
    public void pushMark(@Nullable Object position, boolean quiet, boolean activate) {
        if (mark.isSet()) remember(RING, RING_MAX);
        caret.buffer().mark().set(caret.buffer(), position == null ? caret.point() : toLong(position));
        if (!(car(lisp.value(GLOBAL_RING)) instanceof Marker newest && newest.buffer() == caret.buffer()))
            remember(GLOBAL_RING, GLOBAL_RING_MAX);
        if (!quiet && !lisp.isTrue("executing-kbd-macro") && minibufferDepth(lisp) == 0) lisp.message("Mark set");
        if (activate || !mark.isTransient()) setMark(lisp, caret.buffer().mark().position());
    }

    private void remember(String ring, String limit) {
        try (Restore all = lisp.bind("history-delete-duplicates", NIL)) {
            addToHistory(
                    lisp,
                    lisp.intern(ring),
                    excursions.markerAt(caret.buffer().mark().position()),
                    lisp.value(limit),
                    true);
        }
    }

    /** Make the newest mark of `mark-ring' the mark, and put the present one at the ring's far end. */
    @Defun
    public void popMark() {
        List<Object> marks = toList(lisp.value(RING));
        if (!marks.isEmpty()) {
            if (mark.isSet())
                marks.add(excursions.markerAt(caret.buffer().mark().position()));
            caret.buffer().mark().set(caret.buffer(), toLong(marks.remove(0)));
            lisp.set(RING, marks);
        }
        deactivateMark(lisp);
    }

    /** Set the mark at point and activate it; if it is there already and no ARGUMENT is given, only activate it. */
    @Command("P")
    void pushMarkCommand(Object argument, @Opt boolean quiet) {
        if (argument != NIL || !mark.isSet() || caret.buffer().mark().position() != caret.point()) {
            MarkRings_Calls.pushMark(lisp, NIL, quiet, true);
        } else {
            activateMark(lisp, true);
            if (!quiet) lisp.message("Mark activated");
        }
    }

    /** Jump to the mark, and take the next mark from the ring. */
    @Command
    void popToMarkCommand() {
        if (!mark.isSet()) throw LispError.userError("No mark set in this buffer");
        if (caret.buffer().mark().position() == caret.point()) lisp.message("Mark popped");
        caret.goTo(caret.buffer().mark().position());
        MarkRings_Calls.popMark(lisp);
    }

    /**
     * Set the mark at point. Twice in a row sets it without leaving it active. With a prefix ARGUMENT, jump to the mark
     * and take the next one from the ring.
     */
    @Command(
            value = "P",
            keys = {"C-SPC", "C-@"})
    void setMarkCommand(Object argument) {
        if (mark.isHighlightedOnce()) mark.endTemporaryMode();
        else if (mark.isShiftSelected()) deactivateMark(lisp);
        boolean repeatsPop = lisp.isTrue(REPEAT_POP);
        if (argument instanceof Cons && numeric(argument) > 4) {
            MarkRings_Calls.pushMarkCommand(lisp, NIL);
        } else if (!isSymbol(lisp.value("this-command"), "set-mark-command")) {
            if (argument != NIL) MarkRings_Calls.popToMarkCommand(lisp);
            else MarkRings_Calls.pushMarkCommand(lisp, T);
        } else if (repeatsPop && argument == NIL && thisCommand.follows("pop-global-mark")) {
            thisCommand.countAs("pop-global-mark");
            MarkRings_Calls.popGlobalMark(lisp);
        } else if (argument != NIL || (repeatsPop && thisCommand.follows("pop-to-mark-command"))) {
            thisCommand.countAs("pop-to-mark-command");
            MarkRings_Calls.popToMarkCommand(lisp);
        } else if (!thisCommand.follows("set-mark-command")) {
            MarkRings_Calls.pushMarkCommand(lisp, NIL);
        } else if (regionActiveP(lisp)) {
            deactivateMark(lisp);
            lisp.message("Mark deactivated");
        } else {
            activateMark(lisp);
            lisp.message("Mark activated");
        }
    }

    /** Swap point and the mark, and activate the mark. A prefix ARGUMENT leaves it inactive. */
    @Command(value = "P", keys = "C-x C-x")
    public void exchangePointAndMark(@Opt boolean argument) {
        if (!mark.isSet()) throw LispError.userError("No mark set in this buffer");
        long old = caret.buffer().mark().position();
        boolean shiftSelected = mark.isShiftSelected();
        setMark(lisp, caret.point());
        caret.goTo(old);
        if (shiftSelected) return;
        if (argument == regionActiveP(lisp)) deactivateMark(lisp);
        else activateMark(lisp);
    }

    /** Jump to the newest mark of `global-mark-ring', which may be in another buffer. */
    @Command(keys = {"C-x C-SPC", "C-x C-@"})
    void popGlobalMark() {
        List<Object> marks = toList(lisp.value(GLOBAL_RING));
        marks.removeIf(item -> !(item instanceof Marker marker && marker.isSet()));
        if (marks.isEmpty()) throw LispError.error("No global mark set");
        Marker target = (Marker) marks.remove(0);
        marks.add(target);
        lisp.set(GLOBAL_RING, marks);
        switchToBuffer(lisp, target.buffer());
        if (caret.buffer().clamp(target.position()) != target.position()) {
            if (!lisp.isTrue(WIDEN)) throw LispError.error("Global mark position is outside accessible part of buffer");
            caret.buffer().widen();
        }
        caret.goTo(target.position());
    }

    /** Put point at the start of the buffer and the mark at its end. */
    @Command(keys = "C-x h")
    void markWholeBuffer() {
        push();
        MarkRings_Calls.pushMark(lisp, caret.pointMax(), false, true);
        caret.goTo(minibufferPromptEnd(lisp));
    }
}
