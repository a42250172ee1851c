package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import stipple.core.os.NativeText;

/** Spells any bytes for a POSIX shell, in one line of ASCII. */
final class ShellWords {
    private ShellWords() {}

    /** A command for the far end, where $N is a newline. */
    static String request(List<String> words) {
        return String.join(" ", words.stream().map(ShellWords::inOneLine).toList());
    }

    /** A word for a script, which may have any number of lines. */
    static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    /** A line that runs the script. */
    static String running(String script) {
        return "eval " + printed(script);
    }

    /** A format for which printf prints the bytes. It may stand between single quotes. */
    static String format(byte[] bytes, int from, int to) {
        StringBuilder format = new StringBuilder();
        for (int i = from; i < to; i++) {
            int b = bytes[i] & 0xFF;
            if (b >= ' ' && b <= '~' && "\\%'".indexOf(b) < 0 && (b != '-' || i > from)) format.append((char) b);
            else format.append('\\').append(b >> 6).append(b >> 3 & 7).append(b & 7);
        }
        return format.toString();
    }

    /** A script of ours, without its comments and indentation. */
    static String script(String name) throws IOException {
        try (InputStream in =
                Objects.requireNonNull(ShellWords.class.getResourceAsStream("/stipple/remote/" + name + ".sh"))) {
            return NativeText.decode(in.readAllBytes()).replaceAll("(?m)^ *(#.*\n)?", "");
        }
    }

    private static String inOneLine(String word) {
        if (word.chars().allMatch(c -> c >= ' ' && c <= '~')) return quoted(word);
        // Substitution would drop the newlines at the end.
        int end = word.length();
        while (end > 0 && word.charAt(end - 1) == '\n') end--;
        return printed(word.substring(0, end)) + "\"$N\"".repeat(word.length() - end);
    }

    private static String printed(String text) {
        byte[] bytes = NativeText.encode(text);
        return "\"$(printf '" + format(bytes, 0, bytes.length) + "')\"";
    }
}
