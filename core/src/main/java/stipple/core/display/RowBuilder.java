package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;

/** Turns characters into cells and breaks them into rows. Everything on the screen passes here, so no control character does. */
final class RowBuilder {
    private static final int NO_BREAK_SPACE = 0xA0;
    private static final int SOFT_HYPHEN = 0xAD;
    private static final int ZERO_WIDTH_JOINER = 0x200D;
    /** More marks than this on one character are not sent to the terminal. */
    private static final int MOST_MARKS = 16;

    private final Faces faces;
    private final RowFormat format;
    private final Segment segment;
    private final int textWidth;
    private final boolean wraps;
    private final boolean wrapsWords;
    private final long baseStyle;
    private final @Nullable DisplayTable table;
    private @Nullable Runnable continuationPrefix;
    private Row row;
    private long column;
    private int wrapCell;
    private int markCount;
    private boolean afterBlank;

    RowBuilder(Faces faces, RowFormat format, Segment segment, long baseStyle, long firstColumn) {
        this.faces = faces;
        this.format = format;
        this.segment = segment;
        this.baseStyle = baseStyle;
        table = format.table();
        textWidth = format.textWidth();
        wraps = format.wraps();
        wrapsWords = format.overflow() == RowFormat.Overflow.WRAP_WORDS;
        column = firstColumn;
        row = newRow();
    }

    /** The column, in its line, that the next character gets. */
    long column() {
        return column;
    }

    /** Whether the rest of the line is cut off. */
    boolean isFull() {
        return row.truncated;
    }

    /** The action puts what each row starts with, when a line goes on in it. */
    void setContinuationPrefix(@Nullable Runnable action) {
        continuationPrefix = action;
    }

    /** Adds any character but a newline that ends a line. */
    void put(int c, long style, long offset, Row.@Nullable Source source) {
        if (wrapsWords) {
            boolean blank = c == ' ' || c == '\t';
            if (afterBlank && !blank) wrapCell = row.length;
            afterBlank = blank;
        }
        List<DisplayTable.Glyph> glyphs = table == null ? null : table.glyphsFor(c);
        if (glyphs != null) putGlyphs(glyphs, style, offset, source);
        else if (c >= ' ' && c < 0x7F) putCell(c, 1, style, offset, source);
        else putUnusual(c, style, offset, source);
    }

    /** Adds what the display table shows before the end of a line. */
    void putNewlineGlyphs(long style, long offset, Row.@Nullable Source source) {
        List<DisplayTable.Glyph> glyphs = table == null ? null : table.glyphsFor('\n');
        if (glyphs == null) return;
        glyphs.removeIf(glyph -> glyph.character() == '\n');
        putGlyphs(glyphs, style, offset, source);
    }

    void putEllipsis(long style, long offset) {
        List<DisplayTable.Glyph> glyphs = table == null ? null : table.ellipsis();
        if (glyphs != null) putGlyphs(glyphs, style, offset, null);
        else for (int i = 0; i < 3; i++) put('.', style, offset, null);
    }

    /** Whether the character can be sent to the terminal as it is, and takes one cell there. */
    static boolean isOneCell(int c) {
        if (c > Character.MAX_CODE_POINT || CharWidth.of(c) != 1) return false;
        int type = Character.getType(c);
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.SURROGATE
                && type != Character.LINE_SEPARATOR
                && type != Character.PARAGRAPH_SEPARATOR;
    }

    void putSpaces(long count, long style, long offset, Row.@Nullable Source source) {
        for (long i = 0; i < count && !isFull(); i++) putCell(' ', 1, style, offset, source);
    }

    void putInMargin(boolean left, Object content) {
        if (row.margins == null) row.margins = new ArrayList<>();
        row.margins.add(new Margins.Item(left, content));
    }

    /** Notes the mouse-face and help-echo properties of the text that comes next. */
    void notePointerProperties(Object mouseFace, Object help) {
        segment.hasMouseFace |= mouseFace != NIL;
        segment.hasHelp |= help != NIL;
    }

    /** Ends the line with a cell for the cursor. */
    void endLine(long style, long fill, long offset, Row.@Nullable Source source) {
        if (!row.truncated && column >= format.hscroll()) row.add(' ', style, offset, source);
        row.fill = fill;
        row.endOffset = offset;
    }

    /** Starts another line in the same segment, after {@link #endLine}. */
    void startLine() {
        column = 0;
        row = newRow();
    }

    /** Ends the row although its line goes on. */
    void breakRow(long offset) {
        row.ending = wrapsWords && afterBlank ? Row.Ending.WRAPPED : Row.Ending.CONTINUED;
        row.endOffset = offset;
    }

    private void putUnusual(int c, long style, long offset, Row.@Nullable Source source) {
        if (c == '\t') {
            putSpaces(format.tabWidth() - column % format.tabWidth(), style, offset, source);
        } else if (c < 0x80 && format.caretNotation()) {
            putEscape("^" + (char) (c ^ 0x40), style, offset, source);
        } else if (c < NO_BREAK_SPACE || Chars.isRawByte(c)) {
            putEscape("\\" + Integer.toOctalString(01000 + Chars.toByte(c)).substring(1), style, offset, source);
        } else if (c == NO_BREAK_SPACE || c == SOFT_HYPHEN) {
            Paint paint = faces.named(c == SOFT_HYPHEN ? "nobreak-hyphen" : "nobreak-space", format.remapping());
            putCell(c == SOFT_HYPHEN ? '-' : ' ', 1, paint.over(style), offset, source);
        } else if (c > Character.MAX_CODE_POINT
                || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
                || c == 0x2028
                || c == 0x2029) {
            putEscape("\\u" + Integer.toHexString(c).toUpperCase(Locale.ROOT), style, offset, source);
        } else {
            segment.hasRightToLeft |= Chars.isRightToLeft(c);
            int width = CharWidth.of(c);
            if (width > textWidth) putCell('?', 1, style, offset, source);
            else if (width > 0) putCell(c, width, style, offset, source);
            else putWidthless(c, style, offset, source);
        }
    }

    private void putGlyphs(List<DisplayTable.Glyph> glyphs, long style, long offset, Row.@Nullable Source source) {
        for (DisplayTable.Glyph glyph : glyphs) {
            int c = glyph.character();
            if (c >= ' ' && c < 0x7F) putCell(c, 1, glyph.paint().over(style), offset, source);
            else putUnusual(c, glyph.paint().over(style), offset, source);
        }
    }

    /** A formatting character, such as one that turns the direction of text, shows as a space and is never sent. */
    private void putWidthless(int c, long style, long offset, Row.@Nullable Source source) {
        boolean formats = c != ZERO_WIDTH_JOINER && Character.getType(c) == Character.FORMAT;
        // An override can make code read as something else, so it must be seen.
        boolean turns = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        if (formats || column == 0)
            putCell(' ', 1, turns ? style | Style.of(0, 0, Style.UNDERLINE) : style, offset, source);
        if (formats || row.length == 0 || row.truncated || ++markCount > MOST_MARKS) return;
        int cell = row.length - 1;
        row.addMarks(row.chars[cell] == FrameMatrix.WIDE_TAIL ? cell - 1 : cell, Character.toString(c));
    }

    private void putEscape(String text, long style, long offset, Row.@Nullable Source source) {
        long escaped = faces.named("escape-glyph", format.remapping()).over(style);
        int first = text.charAt(0);
        if (table != null) {
            DisplayTable.Glyph sign = table.sign(first == '^' ? DisplayTable.CONTROL : DisplayTable.ESCAPE, first);
            first = sign.character();
            escaped = sign.paint().over(escaped);
        }
        for (int i = 0; i < text.length(); i++) putCell(i == 0 ? first : text.charAt(i), 1, escaped, offset, source);
    }

    private void putCell(int c, int width, long style, long offset, Row.@Nullable Source source) {
        if (!wraps && (row.truncated || column < format.hscroll())) {
            column += width;
            // A wide character that is half in view keeps both its cells, under the sign of truncation.
            if (!row.truncated && column > format.hscroll()) {
                row.add(c, style, offset, source);
                row.add(FrameMatrix.WIDE_TAIL, style, offset, source);
            }
            return;
        }
        while (row.length + width > textWidth) {
            if (!wraps) {
                row.truncated = true;
                column += width;
                return;
            }
            // As in Emacs, a wide character that half fits breaks its word.
            if (row.length < textWidth) wrapCell = 0;
            continueInNewRow(offset);
        }
        row.add(c, style, offset, source);
        if (width == 2) row.add(FrameMatrix.WIDE_TAIL, style, offset, source);
        column += width;
        markCount = 0;
    }

    private void continueInNewRow(long offset) {
        Row full = row;
        int kept = wrapCell > 0 ? wrapCell : full.length;
        int moved = full.length - kept;
        boolean wasAfterBlank = afterBlank;
        full.ending = wrapCell > 0 ? Row.Ending.WRAPPED : Row.Ending.CONTINUED;
        full.endOffset = offset;
        column -= moved;
        row = newRow();
        Runnable prefix = continuationPrefix;
        if (prefix != null) putPrefix(prefix, textWidth - moved - 2);
        full.moveTail(kept, row);
        column += moved;
        afterBlank = wasAfterBlank;
    }

    /** A prefix that would leave no room for text is left out. */
    private void putPrefix(Runnable prefix, int room) {
        int rowCount = segment.rows.size();
        long textColumn = column;
        continuationPrefix = null;
        column = 0;
        prefix.run();
        column = textColumn;
        if (segment.rows.size() > rowCount || row.length > room) {
            segment.rows.subList(rowCount - 1, segment.rows.size()).clear();
            row = newRow();
        }
        continuationPrefix = prefix;
        wrapCell = 0;
    }

    private Row newRow() {
        Row made = new Row(segment, segment.rows.size(), textWidth + 1);
        made.fill = baseStyle;
        made.firstColumn = wraps ? column : format.hscroll();
        segment.rows.add(made);
        wrapCell = 0;
        afterBlank = false;
        return made;
    }
}
