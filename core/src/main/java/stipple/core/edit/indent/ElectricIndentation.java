package stipple.core.edit.indent;

import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.memq;

import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;

/** Indenting as one types. */
@Feature("electric")
@Provides(preloaded = true)
final class ElectricIndentation {
    /** The characters that indent the line when they are typed. */
    @Defvar("(10)")
    static final String CHARACTERS = "electric-indent-chars";
    /** Functions given each typed character. One may return t to indent the line, or `no-indent' to prevent that. */
    @Defvar
    static final String FUNCTIONS = "electric-indent-functions";
    /** Non-nil in a mode whose indentation is only a guess: new lines are indented, but others are left alone. */
    @Defvar(local = true)
    static final String INHIBIT = "electric-indent-inhibit";

    /** Values of `indent-line-function' that only guess, and so are never applied to the line that RET has ended. */
    @Defvar("(yaml-indent-line haskell-indent-line org-indent-line)")
    static final String GUESSERS = "electric-indent-functions-without-reindent";

    private static final String MODE = "electric-indent-mode";

    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Hooks hooks;
    private final LineIndentation lineIndentation;

    ElectricIndentation(Lisp lisp, Caret caret, Excursions excursions, Hooks hooks, LineIndentation lineIndentation) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.hooks = hooks;
        this.lineIndentation = lineIndentation;
    }

    /** Indent the new line on RET, and the current line on any of `electric-indent-chars'. */
    @MinorMode(global = true, on = true)
    void electricIndentMode(boolean on) {
        if (on)
            addHook(
                    lisp,
                    lisp.intern("post-self-insert-hook"),
                    lisp.intern("electric-indent-post-self-insert-function"));
    }

    /** Turn `electric-indent-mode' on or off in this buffer only. */
    @MinorMode
    void electricIndentLocalMode(boolean on) {
        lisp.setLocal(MODE, on);
    }

    /** Indent if the character just typed calls for it. */
    @Defun
    void electricIndentPostSelfInsertFunction() {
        Object typed = lisp.value("last-command-event");
        if (!lisp.isTrue(MODE) || !(typed instanceof Long c)) return;
        long after = caret.charBefore() == c ? caret.point() : caret.skipBackward(caret.point(), BLANKS);
        if (caret.buffer().charBefore(after) != c) return;
        Object answer = lisp.isTrue(FUNCTIONS) ? hooks.runHookWithArgsUntilSuccess(lisp.intern(FUNCTIONS), typed) : NIL;
        if (isSymbol(answer, "no-indent") || (answer == NIL && memq(typed, lisp.value(CHARACTERS)) == NIL)) return;
        boolean newLine = after <= caret.lineStart();
        // Text that cannot be indented yet is no reason to stop typing.
        lisp.succeeds("error", () -> {
            if (newLine)
                excursions.keepingPoint(() -> finishLine(excursions.advancingMarkerAt(after - 1), lineIndentation));
            if (newLine || !lisp.isTrue(INHIBIT)) indentAccordingToMode(lisp);
        });
    }

    private void finishLine(Marker end, LineIndentation indentation) {
        caret.goTo(end.position());
        if (!indentation.isRelative()
                && !lisp.isTrue(INHIBIT)
                && memq(lisp.value("indent-line-function"), lisp.value(GUESSERS)) == NIL) indentAccordingToMode(lisp);
        caret.goTo(end.position());
        if (caret.atLineEnd()) deleteHorizontalSpace(lisp, true);
    }
}
