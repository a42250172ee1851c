package stipple.core.edit.search;

import static stipple.core.buffer.MatchData_Calls.matchString;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Replacement texts that compute a part of themselves for each match. */
@Feature("replace")
final class ReplacementTemplates {
    /** While a replacement is being computed, how many have been made before it. */
    @Defvar("0")
    static final String COUNT = "replace-count";

    private final Lisp lisp;
    private final MatchData matchData;

    ReplacementTemplates(Lisp lisp, MatchData matchData) {
        this.lisp = lisp;
        this.matchData = matchData;
    }

    /**
     * Return the replacement TEXT as `perform-replace' takes it. If REGEXP is non-nil, \# in it is the number of
     * replacements so far, and \, puts in the value of the Lisp form that follows.
     */
    @Defun
    Object queryReplaceCompileReplacement(LispString text, boolean regexp) {
        List<Object> parts = new ArrayList<>();
        int copied = 0;
        for (int at = 0; regexp && at + 1 < text.length(); at++) {
            int c = text.get(at) == '\\' ? text.get(++at) : 0;
            if (c != '#' && c != ',') continue;
            parts.add(text.substring(copied, at - 1));
            Object read = c == '#' ? cons(lisp.intern("#"), at + 1) : readFromString(lisp, text, at + 1);
            parts.add(list(car(read)));
            copied = toInt(cdr(read));
            boolean endsInSymbol =
                    car(read) instanceof Symbol || (isForm(car(read), "quote") && cadr(car(read)) instanceof Symbol);
            if (c == ',' && endsInSymbol && copied < text.length() && text.get(copied) == ' ') copied++;
            at = copied - 1;
        }
        if (parts.isEmpty()) return text;
        parts.add(text.substring(copied, text.length()));
        return cons(lisp.intern("replace-eval-replacement"), listOf(parts));
    }

    /** Return the replacement for the last match, after COUNT others. PARTS is an expression, or a list of strings and of forms that are each in a list. */
    @Defun
    String replaceEvalReplacement(Object parts, long count) {
        if (!(parts instanceof Cons list) || list.car instanceof Symbol) {
            try (Restore counted = lisp.bind(COUNT, count)) {
                Object value = lisp.eval(parts);
                return value instanceof LispString ? toText(value) : Printer.print(value);
            }
        }
        StringBuilder text = new StringBuilder();
        for (Object part : toArray(parts)) {
            try (Restore saved = matchData.preserve()) {
                text.append(
                        part instanceof Cons form
                                ? ReplacementTemplates_Calls.replaceQuote(lisp, lisp.eval(withMatch(form.car, count)))
                                : toText(part));
            }
        }
        return text.toString();
    }

    /** Return VALUE as text that stands for itself in a replacement. */
    @Defun
    String replaceQuote(Object value) {
        return toText(format(lisp, "%s", value)).replace("\\", "\\\\");
    }

    /** In a form, \& and \N are the text of the match and its groups, \#& and \#N their numeric values, and \# the count. */
    private Object withMatch(Object form, long count) {
        if (form instanceof Cons cell) return cons(withMatch(cell.car, count), withMatch(cell.cdr, count));
        String name = symbolName(form);
        if (name.equals("#") || name.equals("replace-count")) return count;
        if (!name.matches("#?(&|[0-9]{1,4})")) return form;
        String group = name.replace("#", "").replace('&', '0');
        Object text = Conversions.toLisp(matchString(lisp, Integer.parseInt(group)));
        return name.startsWith("#") ? list(lisp.intern("string-to-number"), text) : text;
    }
}
