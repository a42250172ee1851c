package stipple.app.reading.help;

import static stipple.app.reading.help.HelpTexts_Calls.documentationProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.addFaceTextProperty;
import static stipple.core.buffer.syntax.Parsing_Calls.scanSexps;
import static stipple.core.buffer.syntax.Parsing_Calls.syntaxPpss;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Hints about the Lisp code at point. */
@Feature("eldoc")
final class CallHints {
    /** The face of the argument that point is at, in ElDoc's help. */
    @Defface("((t :inherit bold))")
    static final String ARGUMENT_FACE = "eldoc-highlight-function-argument";

    private static final int MOST_ARGUMENTS = 100;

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
    LispString hint() {
        if (names.symbol() instanceof Symbol variable
                && toLisp(documentationProperty(lisp, variable, lisp.intern("variable-documentation")))
                        instanceof LispString text)
            return LispString.of(variable + ": " + HelpTexts.firstSentence(text.toString()));
        try (Restore excursion = buffers.saveExcursion()) {
            if (!(cadr(syntaxPpss(lisp)) instanceof Long opening)) return null;
            long point = buffers.current().point();
            buffers.current().setPoint(opening + 1);
            return names.symbol() instanceof Symbol function && function.function() != NIL
                    ? highlighted(texts.usage(function), formsBetween(opening + 1, point))
                    : null;
        }
    }

    /** How many whole forms end before the one that point is in or next to. */
    private int formsBetween(long start, long point) {
        int[] count = {0};
        lisp.succeeds("scan-error", () -> {
            for (long at = start;
                    count[0] < MOST_ARGUMENTS && toLisp(scanSexps(lisp, at, 1)) instanceof Long end && end < point;
                    at = end) count[0]++;
        });
        return count[0];
    }

    private LispString highlighted(String usage, int argument) {
        LispString text = LispString.of(usage);
        Matcher word = Pattern.compile("[^ ()]+").matcher(usage);
        boolean takesRest = false;
        for (int index = 0; argument > 0 && word.find(); ) {
            if (word.group().startsWith("&")) takesRest = word.group().equals("&rest");
            else if (index++ == argument || takesRest) {
                addFaceTextProperty(
                        lisp,
                        usage.codePointCount(0, word.start()),
                        usage.codePointCount(0, word.end()),
                        lisp.intern(ARGUMENT_FACE),
                        false,
                        text);
                break;
            }
        }
        return text;
    }
}
