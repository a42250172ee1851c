package stipple.core.edit.typing;

import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Chars;

/** Making typed text replace the active region. */
@Feature("delsel")
@Provides
final class SelectionDeletion {
    private final Lisp lisp;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private final Caret caret;
    private final RegionMark mark;
    private final EditPath editPath;

    SelectionDeletion(
            Lisp lisp,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand,
            Caret caret,
            RegionMark mark,
            EditPath editPath) {

        this.lisp = lisp;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
        this.caret = caret;
        this.mark = mark;
        this.editPath = editPath;
    }

    /** Make typing and yanking replace the active region. A command takes part by its `delete-selection' property. */
    @MinorMode(global = true)
    void deleteSelectionMode(boolean on) {
        if (on) addHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("delete-selection-pre-hook"));
        else removeHook(lisp, lisp.intern("pre-command-hook"), lisp.intern("delete-selection-pre-hook"));
    }

    /** Delete the active region if the command that is about to run should replace it. */
    @Defun
    void deleteSelectionPreHook() {
        if (!useRegionP(lisp)
                || editPath.isReadOnly(caret.buffer(), caret.point())
                || !(lisp.value("this-command") instanceof Symbol command)) return;
        Object kind = lisp.get(command, "delete-selection");
        if (kind == NIL || wrapsRegion(command)) return;
        SelectionDeletion_Calls.deleteActiveRegion(lisp, isSymbol(kind, "kill"));
        if (isSymbol(kind, "supersede")) thisCommand.countAs("ignore");
    }

    private boolean wrapsRegion(Symbol command) {
        return isSymbol(command, "self-insert-command")
                && lisp.isTrue("electric-pair-mode")
                && lisp.value("last-command-event") instanceof Long c
                && c <= Chars.MAX
                && (c == '"' || isOneOf(syntaxContext.syntaxOf(c.intValue()), "()\"$"));
    }

    /** Delete the active region. With KILL, save it on the kill ring. */
    @Command("P")
    boolean deleteActiveRegion(@Opt boolean kill) {
        if (kill) killRegion(lisp, caret.point(), mark.position(), true);
        else mark.extract(lisp.intern("delete-only"));
        return true;
    }
}
