package stipple.app.reading.help;

import static stipple.app.reading.help.HelpTexts_Calls.documentationProperty;
import static stipple.core.buffer.syntax.Parsing_Calls.syntaxPpss;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Hints about the Lisp code at point. */
@Feature("eldoc")
final class CallHints {
    private final Lisp lisp;
    private final NamesAtPoint names;
    private final HelpTexts texts;
    private final Buffers buffers;

    CallHints(Lisp lisp, HelpTexts texts, Buffers buffers, NamesAtPoint names) {
        this.names = names;
        this.lisp = lisp;
        this.texts = texts;
        this.buffers = buffers;
    }

    /** Return what the variable at point is for, or the arguments of the call around point; or nil. */
    @Defun("eldoc--lisp-hint")
    @Nullable
    String hint() {
        if (names.symbol() instanceof Symbol variable
                && toLisp(documentationProperty(lisp, variable, lisp.intern("variable-documentation")))
                        instanceof LispString text) return variable + ": " + HelpTexts.firstSentence(text.toString());
        try (Restore excursion = buffers.saveExcursion()) {
            if (!(cadr(syntaxPpss(lisp)) instanceof Long opening)) return null;
            buffers.current().setPoint(opening + 1);
            return names.symbol() instanceof Symbol function && function.function() != NIL
                    ? texts.usage(function)
                    : null;
        }
    }
}
