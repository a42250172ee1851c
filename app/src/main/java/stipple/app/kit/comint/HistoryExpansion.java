package stipple.app.kit.comint;

import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.core.edit.typing.SpecialCharacters_Calls.insertChar;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The words of earlier input, and references to it such as !! and ^old^new. */
@Feature("comint")
public final class HistoryExpansion {
    /** Whether references to the history are expanded on sending: nil, `history', or `input' to remember them unexpanded. */
    @Defvar
    static final String AUTOMATIC = "comint-input-autoexpand";

    /** The characters that are words by themselves in input, as | is to a shell. */
    @Defvar
    public static final String DELIMITERS = "comint-delimiter-argument-list";

    /** What is quoted, which stays; or a reference: the input meant, then the words of it. */
    private static final Pattern REFERENCE = Pattern.compile(
            "'[^']*'|\\\\.|(?<![$\\[{])!(?=[!\\w?$^*]|-\\d)(!|-?\\d{1,9}|\\?[^?\\s]+\\??|[A-Za-z_][\\w./-]*|)(?::?([$^*])|:(\\d{1,9})(?:-(\\d{1,9}|\\$))?)?");

    private static final Pattern SUBSTITUTION = Pattern.compile("\\^([^^]+)\\^([^^]*)\\^?");

    /** What the last `comint-insert-previous-argument' did. */
    private int argumentAge;

    private long argumentLength;
    private Object argumentIndex = NIL;
    private final Lisp lisp;
    private final Buffers buffers;
    private final InputHistory history;

    HistoryExpansion(Lisp lisp, Buffers buffers, InputHistory history) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.history = history;
    }

    /** Return the words of TEXT from the FIRST to the LAST, counting from 0. Nil means the last word, and negative numbers count back from it. */
    @Defun
    String comintArguments(String text, Object first, Object last) {
        List<String> words = words(text);
        int from = Math.max(0, index(first, words.size()));
        int to = Math.min(words.size() - 1, index(last, words.size()));
        return from > to ? "" : String.join(" ", words.subList(from, to + 1));
    }

    private static int index(Object given, int size) {
        return given == NIL ? size - 1 : toInt(given) < 0 ? size + toInt(given) : toInt(given);
    }

    private List<String> words(String text) {
        List<Object> delimiters = toList(lisp.value(DELIMITERS));
        List<String> words = new ArrayList<>();
        for (int at = 0; at < text.length(); ) {
            int start = at;
            char first = text.charAt(at);
            if (Character.isWhitespace(first)) {
                at++;
                continue;
            }
            if (delimiters.contains((long) first)) {
                while (at < text.length() && text.charAt(at) == first) at++;
            } else {
                while (at < text.length()
                        && !Character.isWhitespace(text.charAt(at))
                        && !delimiters.contains((long) text.charAt(at))) at = afterQuoted(text, at);
            }
            words.add(text.substring(start, at));
        }
        return words;
    }

    private static int afterQuoted(String text, int at) {
        char c = text.charAt(at);
        if (c == '\\') return Math.min(text.length(), at + 2);
        return "'\"`".indexOf(c) < 0 ? at + 1 : Math.max(at, text.indexOf(c, at + 1)) + 1;
    }

    String expandHistoryIn(String text) {
        Matcher substitution = SUBSTITUTION.matcher(text);
        if (substitution.matches()) {
            String last = event("!");
            int at = last.indexOf(substitution.group(1));
            if (at < 0) throw LispError.userError("Not found: " + substitution.group(1));
            return last.substring(0, at)
                    + substitution.group(2)
                    + last.substring(at + substitution.group(1).length());
        }
        return REFERENCE
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? found.group() : wordsOf(event(found.group(1)), found)));
    }

    private String event(String name) {
        List<String> inputs = history.history();
        if (name.matches("\\d+")) throw LispError.userError("Absolute reference cannot be expanded");
        if (name.matches("!?|-\\d+")) {
            int age = name.startsWith("-") ? -Integer.parseInt(name) : 1;
            if (age < 1 || age > inputs.size())
                throw LispError.userError("Relative reference exceeds input history size");
            return inputs.get(age - 1);
        }
        return inputs.stream()
                .filter(input -> name.startsWith("?") ? input.contains(name.replace("?", "")) : input.startsWith(name))
                .findFirst()
                .orElseThrow(() -> LispError.userError("Not found: !" + name));
    }

    private String wordsOf(String input, java.util.regex.MatchResult reference) {
        String sign = reference.group(2);
        if (sign != null)
            return HistoryExpansion_Calls.comintArguments(
                    lisp, input, sign.equals("$") ? NIL : (Object) 1L, sign.equals("^") ? (Object) 1L : NIL);
        if (reference.group(3) == null) return input;
        String last = Objects.requireNonNullElse(reference.group(4), reference.group(3));
        return HistoryExpansion_Calls.comintArguments(
                lisp, input, Long.valueOf(reference.group(3)), last.equals("$") ? NIL : Long.valueOf(last));
    }

    /** Replace the references to the history in the input before point, or from START. SILENT does not say that it has. */
    @Command
    void comintReplaceByExpandedHistory(@Opt boolean silent, @Nullable Long start) {
        Buffer buffer = buffers.current();
        long from = Math.min(buffer.point(), start == null ? comintLineBeginningPosition(lisp) : start);
        String typed = buffer.text(from, buffer.point());
        String expanded = expandHistoryIn(typed);
        if (expanded.equals(typed)) return;
        buffer.delete(from, buffer.point());
        buffer.insert(expanded);
        if (!silent) lisp.message("History expanded");
    }

    /** If `comint-input-autoexpand' is set and the input refers to the history, return a function that expands it. SILENT and START are passed on. */
    @Defun("comint-c-a-p-replace-by-expanded-history")
    Object expansionAtPoint(@Opt boolean silent, @Nullable Long start) {
        if (!lisp.isTrue(AUTOMATIC)) return NIL;
        String typed = buffers.current()
                .text(comintLineBeginningPosition(lisp), buffers.current().point());
        if (!SUBSTITUTION.matcher(typed).matches()
                && REFERENCE.matcher(typed).results().allMatch(found -> found.group(1) == null)) return NIL;
        return new JavaFunction("comint-expand-history", unused -> {
            HistoryExpansion_Calls.comintReplaceByExpandedHistory(lisp, silent, start);
            return T;
        });
    }

    /** Expand the references to the history before point, and insert COUNT spaces. */
    @Command("*p")
    void comintMagicSpace(long count) {
        HistoryExpansion_Calls.comintReplaceByExpandedHistory(lisp);
        insertChar(lisp, (long) ' ', count);
    }

    /** Insert the last word of the previous input, or the word INDEX. If repeated, take it from the input before that instead. */
    @Command(value = "*P", keys = Comint.KEY + "C-c .")
    void comintInsertPreviousArgument(Object index) {
        Buffer buffer = buffers.current();
        boolean again = isSymbol(lisp.value("last-command"), "comint-insert-previous-argument");
        List<String> inputs = history.history();
        int age = again ? argumentAge + 1 : 0;
        if (age >= inputs.size()) throw LispError.userError("No earlier input");
        if (index != NIL || !again) argumentIndex = index == NIL ? NIL : toLisp(prefixNumericValue(lisp, index));
        if (again) buffer.delete(buffer.clamp(buffer.point() - argumentLength), buffer.point());
        long start = buffer.point();
        buffer.insert(HistoryExpansion_Calls.comintArguments(lisp, inputs.get(age), argumentIndex, argumentIndex));
        argumentAge = age;
        argumentLength = buffer.point() - start;
    }
}
