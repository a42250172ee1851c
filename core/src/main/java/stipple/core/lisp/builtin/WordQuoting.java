package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.BufferRules;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;

/** Quoting words so that they stay whole in a line of words. */
public final class WordQuoting {
    private static final String PLAIN_PUNCTUATION = "-_./";
    private final Lisp lisp;
    private final Lazy<BufferRules> rules;

    WordQuoting(Lisp lisp, Lazy<BufferRules> rules) {
        this.rules = rules;
        this.lisp = lisp;
    }
    /** Return ARGUMENT quoted so that a POSIX shell takes it as one word, literally. */
    @Defun
    public static String shellQuoteArgument(String argument) {
        if (argument.isEmpty()) return "''";
        StringBuilder quoted = new StringBuilder();
        argument.codePoints().forEach(c -> {
            boolean plain = c < 0x80 && (Character.isLetterOrDigit(c) || PLAIN_PUNCTUATION.indexOf(c) >= 0);
            if (c == '\n') quoted.append("'\n'");
            else quoted.append(plain ? "" : "\\").appendCodePoint(c);
        });
        return quoted.toString();
    }
    /** Join STRINGS with SEPARATOR or a space, quoting those that `split-string-and-unquote' would otherwise change. */
    @Defun
    static String combineAndQuoteStrings(List<Object> strings, @Nullable String separator) {
        String between = separator == null ? " " : separator;
        StringJoiner joined = new StringJoiner(between);
        for (Object each : strings) {
            String text = toText(each);
            joined.add(
                    text.contains(between) || text.contains("\"") || text.contains("\\")
                            ? Printer.print(LispString.of(text))
                            : text);
        }
        return joined.toString();
    }
    /** Split STRING at blanks or the regexp SEPARATOR. A part in double quotes is read as one Lisp string. */
    @Defun
    List<Object> splitStringAndUnquote(LispString string, @Opt Object separator) {
        List<Object> words = new ArrayList<>();
        for (int at = 0; at < string.length(); ) {
            int quote = Objects.requireNonNullElse(
                    StringFunctions.stringSearch(LispString.of("\""), string, at), string.length());
            words.addAll(rules.get().split(string.substring(at, quote), separator));
            if (quote == string.length()) break;
            LispReader reader = new LispReader(lisp, string, quote, string.length());
            words.add(reader.read());
            at = (int) reader.position();
        }
        return words;
    }

    /** Return the words of the shell COMMAND, without their quotes and backslashes. Nothing is expanded. */
    @Feature("shell")
    @Defun
    static List<String> splitStringShellCommand(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        char quote = 0;
        for (int at = 0; at < command.length(); ) {
            char c = command.charAt(at++);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (word != null) words.add(word.toString());
                word = null;
                continue;
            }
            if (word == null) word = new StringBuilder();
            boolean escapes = c == '\\'
                    && at < command.length()
                    && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(command.charAt(at)) >= 0));
            if (escapes) word.append(command.charAt(at++));
            else if (quote != 0 && c == quote) quote = 0;
            else if (quote == 0 && (c == '"' || c == '\'')) quote = c;
            else word.append(c);
        }
        if (word != null) words.add(word.toString());
        return words;
    }
}
