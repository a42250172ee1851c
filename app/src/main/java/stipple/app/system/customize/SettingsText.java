package stipple.app.system.customize;

import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.ReadFunctions_Calls.readFromString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Rewrites the calls of `custom-set-variables' or `custom-set-faces' in a file's text, and leaves all else as it is. */
final class SettingsText {
    private static final String NOTICE = " ;; Customize writes this form. Comments inside it are not kept.\n";

    private record Call(int start, int end, Object arguments) {}

    private final Lisp lisp;

    SettingsText(Lisp lisp) {
        this.lisp = lisp;
    }

    /**
     * The text with one call of the function, where the first was or else at the end. It has the entries that the
     * text had, with the changes: for each name its new entry, or nil to drop it.
     */
    LispString with(LispString text, String function, Map<Symbol, Object> changes) {
        if (changes.isEmpty()) return text;
        List<Call> calls = calls(text, function);
        Map<String, Object> entries = new TreeMap<>();
        for (Call call : calls) {
            for (Object argument : toArray(call.arguments)) {
                boolean isQuoted =
                        (isForm(argument, "quote") || isForm(argument, "`")) && cadr(argument) instanceof Cons;
                entries.put(print(isQuoted ? car(cadr(argument)) : argument).toString(), argument);
            }
        }
        changes.forEach((name, entry) -> {
            if (entry == NIL) entries.remove(print(name).toString());
            else entries.put(print(name).toString(), list(lisp.intern("quote"), checked(name, entry)));
        });
        List<LispString> parts = new ArrayList<>();
        int first = calls.isEmpty() ? text.length() : calls.get(0).start;
        parts.add(text.substring(0, first));
        if (calls.isEmpty() && entries.isEmpty()) return text;
        if (calls.isEmpty() && first > 0 && text.get(first - 1) != '\n') parts.add(LispString.of("\n"));
        parts.add(LispString.of("(" + function + "\n" + NOTICE));
        String gap = " ";
        for (Object entry : entries.values()) {
            Collections.addAll(parts, LispString.of(gap), print(entry));
            gap = "\n ";
        }
        parts.add(LispString.of(calls.isEmpty() ? ")\n" : ")"));
        for (int i = 0; i < calls.size(); i++)
            parts.add(text.substring(calls.get(i).end, i + 1 < calls.size() ? calls.get(i + 1).start : text.length()));
        return LispString.concat(parts.toArray(LispString[]::new));
    }

    /** An entry that could not be read would break the file at the next start. */
    private Object checked(Symbol name, Object entry) {
        if (!lisp.succeeds("invalid-read-syntax", () -> readFromString(lisp, print(entry))))
            throw LispError.userError("The value of " + name.name() + " cannot be saved, since it cannot be read back");
        return entry;
    }

    private LispString print(Object value) {
        try (Restore length = lisp.bind("print-length", NIL);
                Restore level = lisp.bind("print-level", NIL);
                Restore newlines = lisp.bind("print-escape-newlines", T)) {
            return prin1ToString(lisp, value);
        }
    }

    private List<Call> calls(LispString text, String function) {
        List<Call> calls = new ArrayList<>();
        for (int at = nextForm(text, 0); at < text.length(); ) {
            Object read = readFromString(lisp, text, (long) at);
            int end = toInt(cdr(read));
            if (isForm(car(read), function)) calls.add(new Call(at, end, cdr(car(read))));
            at = nextForm(text, end);
        }
        return calls;
    }

    private static int nextForm(LispString text, int from) {
        boolean inComment = false;
        for (int at = from; at < text.length(); at++) {
            int c = text.get(at);
            if (inComment) inComment = c != '\n';
            else if (c == ';' || (c == '#' && at + 1 < text.length() && text.get(at + 1) == '!')) inComment = true;
            else if (c > ' ' && c != '\u00a0') return at;
        }
        return text.length();
    }
}
