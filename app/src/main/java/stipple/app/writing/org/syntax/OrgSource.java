package stipple.app.writing.org.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;

/** A stretch of a buffer in which one Java char stands for each character, so that an index gives a position. */
final class OrgSource {
    private static final char ANY_LETTER = 'ª';
    private static final char ANY_SYMBOL = '¤';

    final String flat;
    private final long origin;
    private final @Nullable Rope exact;

    OrgSource(Rope buffer, long from, long to) {
        Rope slice = buffer.slice(from - 1, to - 1);
        String text = slice.toString();
        origin = from;
        exact = text.length() == to - from ? null : slice;
        flat = exact == null ? text : flattened(text);
    }

    static String flattened(String text) {
        if (text.length() == text.codePointCount(0, text.length())) return text;
        StringBuilder flat = new StringBuilder();
        text.codePoints()
                .forEach(c -> flat.append(
                        Character.isBmpCodePoint(c) ? (char) c : Character.isLetter(c) ? ANY_LETTER : ANY_SYMBOL));
        return flat.toString();
    }

    long position(int index) {
        return origin + index;
    }

    int length() {
        return flat.length();
    }

    /** Beyond either end there are newlines. */
    char at(int index) {
        return index >= 0 && index < flat.length() ? flat.charAt(index) : '\n';
    }

    String text(int from, int to) {
        return exact == null ? flat.substring(from, to) : exact.slice(from, to).toString();
    }

    String group(Matcher match, int group) {
        return match.start(group) < 0 ? "" : text(match.start(group), match.end(group));
    }

    @Nullable
    String optional(Matcher match, int group) {
        String text = group(match, group).strip();
        return text.isEmpty() ? null : text;
    }

    int lineEnd(int index) {
        int end = flat.indexOf('\n', index);
        return end < 0 ? flat.length() : end;
    }

    int nextLine(int index) {
        return Math.min(flat.length(), lineEnd(index) + 1);
    }

    int skipSpaces(int index) {
        int at = index;
        while (at(at) == ' ' || at(at) == '\t') at++;
        return at;
    }

    boolean isBlank(int line) {
        return at(skipSpaces(line)) == '\n';
    }

    int skipBlankLines(int line, int limit) {
        int at = line;
        while (at < limit && isBlank(at)) at = nextLine(at);
        return Math.min(at, limit);
    }

    /** The start of the line after the last text before the limit. */
    int beforeBlankLines(int floor, int limit) {
        int at = limit;
        while (at > floor && " \t\n".indexOf(at(at - 1)) >= 0) at--;
        return at == floor ? floor : Math.min(limit, nextLine(at));
    }

    int indentation(int line) {
        int column = 0;
        for (int at = line; at(at) == ' ' || at(at) == '\t'; at++)
            column = at(at) == ' ' ? column + 1 : column / 8 * 8 + 8;
        return column;
    }

    @Nullable
    Matcher match(Pattern pattern, int from, int to) {
        Matcher match = pattern.matcher(flat).region(from, to);
        return match.lookingAt() ? match : null;
    }

    @Nullable
    Matcher line(Pattern pattern, int from) {
        return match(pattern, from, lineEnd(from));
    }

    OrgNode node(OrgKind kind, int from, int to) {
        return new OrgNode(kind, position(from), position(to));
    }
}
