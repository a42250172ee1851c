package stipple.app.language.lexer;

import java.util.List;
import stipple.core.text.Chars;

/**
 * One way to write a string. It starts as a string on one line with backslash escapes.
 *
 * @param escape the character that protects the next one, or NONE
 * @param holes the openings of interpolated code, each of which ends in a bracket
 */
public record Quote(
        String opening,
        String closing,
        int escape,
        boolean spansLines,
        boolean doubles,
        boolean nests,
        List<String> holes) {
    private static final int NONE = -2;

    public static Quote of(String delimiter) {
        return of(delimiter, delimiter);
    }

    public static Quote of(String opening, String closing) {
        return new Quote(opening, closing, '\\', false, false, false, List.of());
    }

    /** A string of many lines after any delimiter, as in q{...} and %w(...). Brackets nest. */
    public static Quote after(int delimiter) {
        int bracket = "([{<".indexOf(delimiter);
        String opening = Character.toString(Chars.toJava(delimiter));
        String closing = bracket < 0 ? opening : ")]}>".substring(bracket, bracket + 1);
        return new Quote(opening, closing, delimiter == '\\' ? NONE : '\\', true, false, bracket >= 0, List.of());
    }

    public Quote multiline() {
        return new Quote(opening, closing, escape, true, doubles, nests, holes);
    }

    /** Without escapes. */
    public Quote raw() {
        return new Quote(opening, closing, NONE, spansLines, doubles, nests, holes);
    }

    /** The closing, written twice, stands for itself. */
    public Quote doubling() {
        return new Quote(opening, closing, escape, spansLines, true, nests, holes);
    }

    /** Code follows each of these, such as "${". Its first character written twice, as in "{{", is text. */
    public Quote interpolating(String... openings) {
        return new Quote(opening, closing, escape, spansLines, doubles, nests, List.of(openings));
    }

    /** Takes the text from the scan's position as a string, whose contents start at the given position. */
    public boolean read(Scan scan, long contents) {
        long end = end(scan, contents);
        return end > 0 ? scan.literal(Literal.Kind.STRING, end) : scan.unclosed(Literal.Kind.STRING, -end);
    }

    /** The position after the closing; or, negated, where the string breaks off. */
    public long end(Scan scan, long contents) {
        int depth = 0;
        long at = contents;
        for (int c = scan.at(at); c >= 0 && (spansLines || c != '\n'); c = scan.at(at)) {
            if (c == escape) {
                at += scan.at(at + 1) < 0 ? 1 : 2;
            } else if (scan.has(at, closing)) {
                at += closing.length();
                if (doubles && scan.has(at, closing)) at += closing.length();
                else if (depth-- == 0) return at;
            } else {
                if (nests && scan.has(at, opening)) depth++;
                at = holes.isEmpty() ? at + 1 : pastHole(scan, at);
            }
        }
        return -at;
    }

    private long pastHole(Scan scan, long at) {
        for (String hole : holes) {
            if (scan.at(at) == hole.charAt(0) && scan.has(at + 1, hole) && hole.charAt(0) != '#') return at + 2;
            if (scan.has(at, hole)) return scan.pastCode(at + hole.length() - 1);
        }
        return at + 1;
    }
}
