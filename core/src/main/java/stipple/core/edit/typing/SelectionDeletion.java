package stipple.core.edit.typing;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.isSymbol;

import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.MinorMode;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Symbol;
import stipple.core.text.Chars;

/** Making typed text replace the active region. */
final class SelectionDeletion extends EditingCommands {
    private final RegionMark mark;

    SelectionDeletion(Lisp lisp, RegionMark mark) {
        super(lisp);
        this.mark = mark;
    }

    /** Make typing and yanking replace the active region. A command takes part by its `delete-selection' property. */
    @MinorMode(global = true)
    void deleteSelectionMode(boolean on) {
        lisp.call(
                on ? "add-hook" : "remove-hook",
                lisp.intern("pre-command-hook"),
                lisp.intern("delete-selection-pre-hook"));
    }

    /** Delete the active region if the command that is about to run should replace it. */
    @Defun
    void deleteSelectionPreHook() {
        if (!mark.useRegionP()
                || lisp.isTrue(EditPath.READ_ONLY)
                || !(lisp.value("this-command") instanceof Symbol command)) return;
        Object kind = lisp.get(command, "delete-selection");
        if (kind == NIL || wrapsRegion(command)) return;
        mark.deleteActiveRegion(isSymbol(kind, "kill"));
        if (isSymbol(kind, "supersede")) setThisCommand("ignore");
    }

    private boolean wrapsRegion(Symbol command) {
        return isSymbol(command, "self-insert-command")
                && lisp.isTrue("electric-pair-mode")
                && lisp.value("last-command-event") instanceof Long c
                && c <= Chars.MAX
                && (c == '"' || isOneOf(syntaxOf(c.intValue()), "()\"$"));
    }
}
