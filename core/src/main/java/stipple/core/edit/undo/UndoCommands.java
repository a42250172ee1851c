package stipple.core.edit.undo;

import static stipple.core.edit.mark.RegionMark_Calls.regionActiveP;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.gethash;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.makeHashTable;
import static stipple.core.lisp.builtin.HashTableFunctions_Calls.puthash;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;

import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Undo and redo. An undo is itself a change, so the history is one list that only grows. */
@Feature("simple")
final class UndoCommands {
    /** What a run of undo commands has yet to undo, or t when it has reached the oldest change. */
    @Defvar
    static final String PENDING = "pending-undo-list";
    /** Non-nil makes `undo' pass over changes that have been undone, as `undo-only' does. */
    @Defvar
    static final String NO_REDO = "undo-no-redo";
    /** Non-nil while a run of undo commands is limited to the region. */
    @Defvar
    static final String IN_REGION = "undo-in-region";

    private final UndoPlayer player;
    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    UndoCommands(Lisp lisp, UndoPlayer player, RegionMark mark, Caret caret, ThisCommand thisCommand) {

        this.player = player;
        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** Maps each tail of `buffer-undo-list' that begins with an undo to the older tail with the same text, or to t if there is none. */
    @Defvar
    Object undoEquivTable() {
        return makeHashTable(lisp, lisp.intern(":test"), lisp.intern("eq"), lisp.intern(":weakness"), T);
    }

    private HashTable equivalents() {
        return as(HashTable.class, "hash-table-p", lisp.value("undo-equiv-table"));
    }

    private Object equivalent(Object history) {
        return gethash(lisp, history, equivalents());
    }

    private boolean isUndone(Object history) {
        return equivalent(history) != NIL;
    }

    /**
     * Undo the last change, or COUNT changes; repeat it to go further back. After any other command, the undoing can
     * itself be undone. With an active region or a plain C-u, undo only changes in the region.
     */
    @Command(
            value = "*P",
            keys = {"C-/", "C-_", "C-x u", "<undo>"},
            properties = ":advertised-binding [24 117]")
    void undo(@Opt Object count) {
        // If starting fails, the next undo must not take this one for the start of a run.
        thisCommand.countAs("undo-start");
        if (!thisCommand.follows("undo") || (lisp.value(PENDING) != T && !isUndone(history()))) {
            boolean inRegion = regionActiveP(lisp) || (count != NIL && !(count instanceof Long));
            lisp.set(IN_REGION, inRegion);
            UndoCommands_Calls.undoStart(
                    lisp, inRegion ? mark.regionBeginning() : NIL, inRegion ? mark.regionEnd() : NIL);
            UndoCommands_Calls.undoMore(lisp, 1);
        }
        thisCommand.countAs("undo");
        boolean redoes = isUndone(lisp.value(PENDING)) && !lisp.isTrue(NO_REDO);
        if (lisp.isTrue(NO_REDO)) skipUndoneChanges();
        UndoCommands_Calls.undoMore(lisp, count instanceof Long steps ? steps : 1);
        Object pending = lisp.value(PENDING);
        forgetPoint();
        if (history() instanceof Cons now && now != pending)
            puthash(lisp, now, lisp.isTrue(IN_REGION) ? T : pending, equivalents());
        announce(redoes ? "Redo" : "Undo");
    }

    private void skipUndoneChanges() {
        if (!(equivalent(lisp.value(PENDING)) instanceof Cons first)) return;
        Object oldest = first;
        for (; isUndone(oldest); oldest = equivalent(oldest)) lisp.pollQuit();
        lisp.set(PENDING, oldest);
    }

    /** Undoing an undo leaves point at the change, not where the undo command was given. */
    private void forgetPoint() {
        Cons head = new Cons(NIL, caret.buffer().value(UndoRecorder.UNDO_LIST));
        Cons previous = head;
        for (Cons cell : cells(head.cdr)) {
            if (cell.car == NIL) break;
            if (cell.car instanceof Long) previous.cdr = cell.cdr;
            else previous = cell;
        }
        caret.buffer().setLocal(UndoRecorder.UNDO_LIST, head.cdr);
    }

    private void announce(String action) {
        if (!minibufferp(lisp)) lisp.message(action + (lisp.isTrue(IN_REGION) ? " in region" : ""));
    }

    /** The undo list without the boundaries at its front. */
    private Object history() {
        Object entries = caret.buffer().value(UndoRecorder.UNDO_LIST);
        for (Cons cell : cells(entries)) {
            if (cell.car != NIL) return cell;
            entries = cell.cdr;
        }
        return entries;
    }

    /** Undo the last change, or COUNT changes, passing over those that have been undone already. */
    @Command("*p")
    void undoOnly(@Opt Object count) {
        try (Restore noRedo = lisp.bind(NO_REDO, T)) {
            UndoCommands_Calls.undo(lisp, count);
        }
    }

    /** Take back the last undo, or COUNT of them, and leave no trace of it in the history. */
    @Command(
            value = "*p",
            keys = {"C-M-_", "C-?"})
    void undoRedo(@Opt(1) long count) {
        if (!isUndone(history())) throw LispError.userError("No undone changes to redo");
        caret.buffer().setLocal(UndoRecorder.UNDO_LIST, player.play(count, history()));
        lisp.set(PENDING, equivalent(history()));
        thisCommand.countAs("undo");
        announce("Redo");
    }

    /** Begin a run of `undo-more' at the newest change. With START and END, it undoes only changes between them. */
    @Defun
    void undoStart(@Opt Object start, Object end) {
        Object entries = caret.buffer().value(UndoRecorder.UNDO_LIST);
        if (entries == T) throw LispError.userError("No undo information in this buffer");
        if (start != NIL && end != NIL && toLong(start) != toLong(end))
            entries = UndoCommands_Calls.undoMakeSelectiveList(
                    lisp, Math.min(toLong(start), toLong(end)), Math.max(toLong(start), toLong(end)));
        lisp.set(PENDING, entries);
    }

    /** Return the entries of `buffer-undo-list' that lie from START to END, with their positions as they are now. */
    @Defun
    Object undoMakeSelectiveList(long start, long end) {
        Object entries = caret.buffer().value(UndoRecorder.UNDO_LIST);
        return RegionUndoList.select(lisp, entries == T ? NIL : entries, start, end);
    }

    /** Undo the next COUNT steps of `pending-undo-list'. */
    @Defun
    void undoMore(long count) {
        if (lisp.value(PENDING) == T)
            throw LispError.userError("No further undo information" + (lisp.isTrue(IN_REGION) ? " for region" : ""));
        Object rest = player.play(count, lisp.value(PENDING));
        lisp.set(PENDING, rest == NIL ? T : rest);
    }
}
