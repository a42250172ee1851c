package stipple.app.language.data;

import java.util.ArrayList;
import java.util.List;

/** Splits delimited text where it stands, keeping each field exactly as it is written. */
final class CsvRows {
    private CsvRows() {}

    /** The one of comma, tab, semicolon and bar that divides the line into the most fields. */
    static char separatorOf(String line) {
        char best = ',';
        for (char other : "\t;|".toCharArray())
            if (split(line, other).size() > split(line, best).size()) best = other;
        return best;
    }

    /** At each separator outside double quotes. */
    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        boolean quoted = false;
        boolean mayQuote = true;
        int start = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"' && (quoted || mayQuote)) quoted = !quoted;
            else if (c == separator && !quoted) {
                parts.add(text.substring(start, at));
                start = at + 1;
            }
            // A quote inside a bare field, as in 5" disk, opens nothing.
            mayQuote = quoted || ",;|\t\n".indexOf(c) >= 0 || (mayQuote && (c == '"' || c == ' '));
        }
        parts.add(text.substring(start));
        return parts;
    }

    static String unquoted(String field) {
        String bare = field.strip();
        return bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"")
                ? bare.substring(1, bare.length() - 1).replace("\"\"", "\"")
                : bare;
    }
}
