package stipple.app.kit.diff;

import java.util.ArrayList;
import java.util.List;

/** Texts as lists of lines. A line includes its newline, so only the last can lack one. */
public final class TextLines {
    private TextLines() {}

    public static List<String> of(String text) {
        List<String> lines = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            int newline = text.indexOf('\n', start);
            int end = newline < 0 ? text.length() : newline + 1;
            lines.add(text.substring(start, end));
            start = end;
        }
        return lines;
    }

    /** How many buffer positions the text takes. */
    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    /** Where each piece starts if the first is at {@code start}, and then where the last ends. */
    public static long[] positions(List<String> pieces, long start) {
        long[] positions = new long[pieces.size() + 1];
        positions[0] = start;
        for (int i = 0; i < pieces.size(); i++) positions[i + 1] = positions[i] + length(pieces.get(i));
        return positions;
    }

    public static String withoutBlanks(String text) {
        StringBuilder kept = new StringBuilder();
        text.codePoints().filter(c -> !Character.isWhitespace(c)).forEach(kept::appendCodePoint);
        return kept.toString();
    }
}
