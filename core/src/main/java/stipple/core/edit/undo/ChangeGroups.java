package stipple.core.edit.undo;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.builtin.macro.Forms;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Groups of changes that stand or fall together. A group is a list of (BUFFER . UNDO-LIST), as they were at its start. */
final class ChangeGroups {
    private final UndoPlayer player;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final Forms forms;

    ChangeGroups(Lisp lisp, UndoPlayer player, Buffers buffers, Caret caret, Excursions excursions, Forms forms) {

        this.player = player;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.forms = forms;
    }

    /** Return a change group for the present state of BUFFER, or the current buffer. Groups can be joined with `nconc'. */
    @Defun
    Object prepareChangeGroup(@Opt Object buffer) {
        Buffer target = buffers.resolve(buffer);
        return list(cons(target, target.value(UndoRecorder.UNDO_LIST)));
    }

    /** Begin recording the changes of GROUP, even in buffers that keep no undo list. */
    @Defun
    void activateChangeGroup(Object group) {
        forEachBuffer(group, start -> {
            Object entries = lisp.value(UndoRecorder.UNDO_LIST);
            if (entries == T) setEntries(NIL);
            // An insertion would be merged into the newest entry, which is not part of the group.
            else if (car(entries) instanceof Cons newest && newest.car instanceof Long)
                setEntries(cons(list(lisp.intern("apply"), lisp.intern("cdr"), NIL), entries));
        });
    }

    /** End GROUP and keep its changes. */
    @Defun
    void acceptChangeGroup(Object group) {
        forEachBuffer(group, start -> {
            if (start == T) setEntries(T);
        });
    }

    /** End GROUP and undo its changes. */
    @Defun
    void cancelChangeGroup(Object group) {
        forEachBuffer(group, start -> {
            // A group that is half taken back would be neither kept nor cancelled.
            try (Restore restriction = buffers.saveRestriction();
                    Restore whole = lisp.bind("inhibit-quit", T)) {
                caret.buffer().widen();
                excursions.keepingPoint(() -> player.play(Long.MAX_VALUE, listOf(entriesSince(start))));
            }
            setEntries(start);
        });
    }

    /** Make the changes of GROUP so far one step for undo. */
    @Defun
    void undoAmalgamateChangeGroup(Object group) {
        forEachBuffer(group, start -> {
            if (lisp.value(UndoRecorder.UNDO_LIST) == T) return;
            List<Object> entries = entriesSince(start);
            entries.removeIf(entry -> entry == NIL);
            setEntries(listOf(entries, start == T ? NIL : start));
        });
    }

    /** Evaluate BODY. If it exits by an error or a throw, undo its changes to the current buffer. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object atomicChangeGroup(Object... body) {
        Symbol group = new Symbol("group");
        Symbol finished = new Symbol("finished");
        return forms.let(
                finished,
                NIL,
                inGroup(
                        group,
                        forms.call("prog1", forms.call("progn", body), forms.call("setq", finished, T)),
                        forms.call(
                                "if",
                                finished,
                                forms.call("accept-change-group", group),
                                forms.call("cancel-change-group", group))));
    }

    /** Evaluate BODY, and make its changes to the current buffer one step for undo. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object withUndoAmalgamate(Object... body) {
        Symbol group = new Symbol("group");
        return inGroup(
                group,
                forms.call("progn", body),
                forms.call(
                        "progn",
                        forms.call("undo-amalgamate-change-group", group),
                        forms.call("accept-change-group", group)));
    }

    private Object inGroup(Symbol group, Object form, Object ending) {
        return forms.let(
                group,
                forms.call("prepare-change-group"),
                forms.call("activate-change-group", group),
                forms.call("unwind-protect", form, ending));
    }

    private List<Object> entriesSince(Object start) {
        List<Object> entries = new ArrayList<>();
        for (Cons cell : cells(lisp.value(UndoRecorder.UNDO_LIST))) {
            if (cell == start) break;
            entries.add(cell.car);
        }
        return entries;
    }

    private void setEntries(Object entries) {
        caret.buffer().setLocal(UndoRecorder.UNDO_LIST, entries);
    }

    private void forEachBuffer(Object group, Consumer<Object> action) {
        for (Object member : toArray(group)) {
            Buffer target = buffers.resolve(car(member));
            if (!target.isLive()) continue;
            try (Restore current = buffers.select(target)) {
                action.accept(cdr(member));
            }
        }
    }
}
