package stipple.app.reading.help;

import static stipple.app.reading.help.HelpTexts_Calls.documentationProperty;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.syntax.Parsing_Calls.syntaxPpss;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.loop.Messages_Calls.currentMessage;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Messages;

/** Hints in the echo area about the Lisp code at point. */
@Feature("eldoc")
final class CallHints {
    private final Lisp lisp;
    private final HelpTexts texts;
    private final Messages messages;
    private final Buffers buffers;

    CallHints(Lisp lisp, HelpTexts texts, Messages messages, Buffers buffers) {
        this.lisp = lisp;
        this.texts = texts;
        this.messages = messages;
        this.buffers = buffers;
    }

    /** Toggle showing in the echo area what the variable at point is for, or the arguments of the call around point. */
    @MinorMode(lighter = " ElDoc")
    void eldocMode(boolean on) {
        Object hook = lisp.intern("post-command-hook");
        if (on) addHook(lisp, toSymbol(hook), lisp.intern("eldoc-print-current-symbol-info"), NIL, true);
        else removeHook(lisp, toSymbol(hook), lisp.intern("eldoc-print-current-symbol-info"), true);
    }

    /** Show and return a hint about the Lisp code at point, unless the echo area is in use. */
    @Command(name = {"eldoc-print-current-symbol-info", "eldoc"})
    @Nullable
    String eldocPrintCurrentSymbolInfo() {
        if (currentMessage(lisp) != null || derivedModeP(lisp, lisp.intern("emacs-lisp-mode")) == NIL) return null;
        String hint = hint();
        if (hint != null) messages.show(LispString.of(hint));
        return hint;
    }

    private @Nullable String hint() {
        if (symbolAtPoint() instanceof Symbol variable
                && toLisp(documentationProperty(lisp, variable, lisp.intern("variable-documentation")))
                        instanceof LispString text) return variable + ": " + HelpTexts.firstSentence(text.toString());
        try (Restore excursion = buffers.saveExcursion()) {
            if (!(cadr(syntaxPpss(lisp)) instanceof Long opening)) return null;
            buffers.current().setPoint(opening + 1);
            return symbolAtPoint() instanceof Symbol function && function.function() != NIL
                    ? texts.usage(function)
                    : null;
        }
    }

    private Object symbolAtPoint() {
        Object name = lisp.call("thing-at-point", lisp.intern("symbol"), T);
        return name == NIL ? NIL : toLisp(internSoft(lisp, name));
    }
}
