package stipple.app.language.layout;

import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Scan;
import stipple.core.text.CharWidth;

/** A line as a {@link Layout} sees it, without its indentation. An index counts characters from its first. */
public final class CodeLine {
    private final long start;
    private final String text;
    private final String code;
    private final long had;
    private final int tabWidth;
    private final boolean inRegion;
    private final @Nullable Literal inside;
    private long indent;

    CodeLine(long start, String text, String code, long had, int tabWidth, boolean inRegion, @Nullable Literal inside) {
        this.start = start;
        this.text = text;
        this.code = code;
        this.had = had;
        this.tabWidth = tabWidth;
        this.inRegion = inRegion;
        this.inside = inside;
        indent = had;
    }

    /** The buffer position of index 0. */
    public long start() {
        return start;
    }

    public String text() {
        return text;
    }

    /**
     * The text with blanks for comments, a double quote for each character of a string, and no blanks at its end. A
     * bracket that the lexer made punctuation is a backquote, and a sign that it made a bracket is a parenthesis.
     */
    public String code() {
        return code;
    }

    /** The character of code at the index, or 0. */
    public char at(int index) {
        return index >= 0 && index < code.length() ? code.charAt(index) : 0;
    }

    public char last() {
        return at(code.length() - 1);
    }

    /** The index of the first code from this one on, or the length of the code. */
    public int skipBlanks(int from) {
        int at = from;
        while (at < code.length() && code.charAt(at) <= ' ') at++;
        return at;
    }

    public int wordEnd(int from) {
        int at = from;
        while (Scan.isName(at(at))) at++;
        return at;
    }

    public String firstWord() {
        int first = skipBlanks(0);
        return code.substring(first, wordEnd(first));
    }

    /** The string or comment that began on an earlier line and goes on in this one. */
    public @Nullable Literal inside() {
        return inside;
    }

    /** The indentation that the line has once it is indented. */
    public long indent() {
        return indent;
    }

    /** The indentation that it had before. */
    public long had() {
        return had;
    }

    /** How far it has moved. */
    public long shift() {
        return indent - had;
    }

    /** Whether it is indented as part of a region, where a layout may respect its author's choice among several. */
    public boolean inRegion() {
        return inRegion;
    }

    /** The line as it would be with other code, which may be longer than its text. */
    CodeLine withCode(String other) {
        if (other.equals(code)) return this;
        String padded = text + " ".repeat(Math.max(0, other.length() - text.length()));
        CodeLine line = new CodeLine(start, padded, other, had, tabWidth, inRegion, inside);
        line.indent = indent;
        return line;
    }

    void moveTo(long column) {
        indent = column;
    }

    public long columnOf(int index) {
        long column = indent;
        for (int i = 0; i < index; i++) column = next(column, i);
        return column;
    }

    private long next(long column, int index) {
        char c = text.charAt(index);
        return c == '\t' ? (column / tabWidth + 1) * tabWidth : column + (c < 0x300 ? 1 : CharWidth.of(c));
    }

    /** Whether a word or a sign starts in this column. */
    public boolean hasTokenAt(long wanted) {
        long column = indent;
        int i = 0;
        while (i < text.length() && column < wanted) column = next(column, i++);
        if (column != wanted || i == text.length() || text.charAt(i) <= ' ') return false;
        return i == 0 || !Scan.isName(text.charAt(i)) || !Scan.isName(text.charAt(i - 1));
    }
}
