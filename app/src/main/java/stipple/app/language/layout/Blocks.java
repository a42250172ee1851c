package stipple.app.language.layout;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.Scan;

/** The words that open and close a language's blocks. Regexps are Java's, and see {@link CodeLine#code}. */
public final class Blocks {
    final Reader reader;
    boolean alignsArguments;

    @Nullable
    Pattern unfinished;

    @Nullable
    Pattern resuming;

    /** What a word does. MIDDLE, as else, stands under its opener. OPEN_FLAT opens a block that is not indented. */
    public enum Role {
        OPEN,
        OPEN_FLAT,
        MIDDLE,
        CLOSE
    }

    /** Hears of a line's block words, from left to right. */
    @FunctionalInterface
    public interface Listener {
        void found(Role role, int start, int end);
    }

    /** Finds a line's block words. */
    @FunctionalInterface
    public interface Reader {
        void read(CodeLine line, Listener listener);
    }

    public Blocks(Reader reader) {
        this.reader = reader;
    }

    /** Brackets, and these words, which white space separates. A word after a dot or a sigil does not count. */
    public static Blocks words(String openers, String middles, String closers) {
        Map<String, Role> roles = new HashMap<>();
        for (String word : openers.split("\\s+", -1)) roles.put(word, Role.OPEN);
        for (String word : middles.split("\\s+", -1)) roles.put(word, Role.MIDDLE);
        for (String word : closers.split("\\s+", -1)) roles.put(word, Role.CLOSE);
        return new Blocks((line, listener) -> {
            for (int at = 0; at < line.code().length(); ) {
                int end = Math.max(at + 1, line.wordEnd(at));
                Role role = bracket(line.at(at));
                if (role == null && Scan.isName(line.at(at)) && ".$@".indexOf(line.at(at - 1)) < 0)
                    role = roles.get(line.code().substring(at, end));
                if (role != null) listener.found(role, at, end);
                at = end;
            }
        });
    }

    /** Only what these regexps match. An empty one matches nothing. */
    public static Blocks matching(String opener, String middle, String closer) {
        Pattern pattern = Pattern.compile(
                "(?<close>%s)|(?<middle>%s)|%s".formatted(closer, middle.isEmpty() ? "(?!)" : middle, opener));
        return new Blocks((line, listener) -> {
            for (Matcher match = pattern.matcher(line.code()); match.find(); ) {
                Role role =
                        match.start("close") >= 0 ? Role.CLOSE : match.start("middle") >= 0 ? Role.MIDDLE : Role.OPEN;
                listener.found(role, match.start(), match.end());
            }
        });
    }

    public static @Nullable Role bracket(char c) {
        return c == '(' || c == '[' || c == '{' ? Role.OPEN : c == ')' || c == ']' || c == '}' ? Role.CLOSE : null;
    }

    /** Lines in a bracket go under the text after it, if there is any. */
    public Blocks aligningArguments() {
        alignsArguments = true;
        return this;
    }

    /** A statement goes on after a line that ends with a match of the first, and on one that starts with the second. */
    public Blocks continuing(String ending, String beginning) {
        unfinished = ending.isEmpty() ? null : Pattern.compile("(?:" + ending + ")$");
        resuming = beginning.isEmpty() ? null : Pattern.compile(beginning);
        return this;
    }

    public Layout layout(long offset) {
        return new BlockLayout(this, offset);
    }
}
