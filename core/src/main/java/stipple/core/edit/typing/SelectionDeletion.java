package stipple.core.edit.typing;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.register.Registers_Calls.setRegister;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Chars;

/** Making typed text replace the active region. */
@Feature("delsel")
@Provides
final class SelectionDeletion {
    /** A register that keeps the text which typing has replaced, or nil. */
    @Defvar
    static final String REGISTER = "delete-selection-save-to-register";

    /** Functions that return non-nil if the character being typed will use the region, which must then not be deleted. */
    @Defvar
    static final String USES_REGION = "self-insert-uses-region-functions";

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
        SelectionDeletion_Calls.deleteSelectionHelper(lisp, kind);
    }

    /**
     * Delete the region as KIND says: `kill' kills it, `supersede' also cancels the command, `yank' takes care that the same
     * text is not yanked back, nil leaves it, and a function returns one of these.
     */
    @Defun
    void deleteSelectionHelper(Object kind) {
        Object way = kind;
        while (!List.of("kill", "yank", "supersede").contains(symbolName(way)) && lisp.isFunction(way)) {
            lisp.pollQuit();
            way = lisp.funcall(way);
        }
        if (way == NIL) return;
        if (isSymbol(way, "yank")
                && thisCommand.follows("mouse-set-region")
                && Equality.equal(car(lisp.value("kill-ring")), mark.extract(NIL))) currentKill(lisp, 1);
        SelectionDeletion_Calls.deleteActiveRegion(lisp, isSymbol(way, "kill"));
        if (isSymbol(way, "supersede")) thisCommand.countAs("ignore");
    }

    private boolean wrapsRegion(Symbol command) {
        if (!isSymbol(command, "self-insert-command")) return false;
        if (runHookWithArgsUntilSuccess(lisp, lisp.intern(USES_REGION)) != NIL) return true;
        return lisp.isTrue("electric-pair-mode")
                && lisp.value("last-command-event") instanceof Long c
                && c <= Chars.MAX
                && (c == '"' || isOneOf(syntaxContext.syntaxOf(c.intValue()), "()\"$"));
    }

    /** Delete the active region. With KILL, save it on the kill ring. */
    @Command("P")
    boolean deleteActiveRegion(@Opt boolean kill) {
        if (kill) killRegion(lisp, caret.point(), mark.position(), true);
        else if (lisp.isTrue(REGISTER)) setRegister(lisp, lisp.value(REGISTER), mark.extract(T));
        else mark.extract(lisp.intern("delete-only"));
        return true;
    }
}
