package stipple.tty.escape;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import stipple.core.display.Style;
import stipple.core.text.CharWidth;

/** The screen on which another program draws, and what can be done to it. Rows and columns count from 0. */
public final class VirtualScreen {
    /** The greatest width and height. */
    private static final int LARGEST = 2000;

    private static final int TAB_WIDTH = 8;
    private static final int ZERO_WIDTH_JOINER = 0x200D;
    private static final int REPLACEMENT = 0xFFFD;

    private record SavedCursor(
            int row, int column, boolean wrapPending, long style, CharacterSets sets, boolean origin) {
        static final SavedCursor HOME = new SavedCursor(0, 0, false, Style.PLAIN, CharacterSets.ASCII, false);

        SavedCursor movedTo(CellPage page) {
            return new SavedCursor(page.row, page.column, page.wrapPending, style, sets, origin);
        }
    }

    final GraphicRendition rendition = new GraphicRendition();
    CharacterSets sets = CharacterSets.ASCII;

    private final Set<ScreenMode> modes = EnumSet.of(ScreenMode.AUTO_WRAP);
    private final BitSet tabStops = new BitSet();
    private final StyledText history;
    private final CellPage main;
    private final CellPage alternate;
    private final SavedCursor[] saved = {SavedCursor.HOME, SavedCursor.HOME};
    private CellPage page;
    private int top;
    private int bottom;
    private long lineFeeds;

    /** The rows that leave the top of the main screen are added to {@code history}. */
    VirtualScreen(int columns, int rows, StyledText history) {
        this.history = history;
        main = new CellPage(usable(columns, 2), usable(rows, 1));
        alternate = new CellPage(main.columns, main.lines.size());
        page = main;
        reset();
    }

    private static int usable(int size, int least) {
        return Math.max(least, Math.min(LARGEST, size));
    }

    public int columns() {
        return page.columns;
    }

    public int rows() {
        return page.lines.size();
    }

    public int row() {
        return page.row;
    }

    public int column() {
        return page.column;
    }

    public boolean isAlternate() {
        return page == alternate;
    }

    public boolean has(ScreenMode mode) {
        return modes.contains(mode);
    }

    public boolean tracksMouse() {
        return modes.stream().anyMatch(ScreenMode::tracksMouse);
    }

    /** How often output has gone on to the next row. */
    public long lineFeeds() {
        return lineFeeds;
    }

    /** Adds the rows down to the cursor or the last text, and returns the cursor's index in the text. */
    public int appendTo(StyledText text) {
        int cursor = 0;
        for (int y = 0, count = page.rowsInUse(); y < count; y++) {
            CellLine line = page.lines.get(y);
            int split = y == page.row ? page.column + (page.wrapPending ? 1 : 0) : 0;
            line.appendCells(0, split, text);
            if (y == page.row) cursor = text.length();
            line.appendCells(split, line.extent(), text);
            if (y + 1 < count) line.appendNewline(text);
        }
        return cursor;
    }

    /** Says whether that changed the size. */
    public boolean resize(int wantedColumns, int wantedRows) {
        int columns = usable(wantedColumns, 2);
        int rows = usable(wantedRows, 1);
        if (columns == columns() && rows == rows()) return false;
        boolean savedAtCursor = saved[0].row == main.row && saved[0].column == main.column;
        main.reflow(columns, rows, this::remember);
        if (savedAtCursor) saved[0] = saved[0].movedTo(main);
        alternate.crop(columns, rows);
        top = 0;
        bottom = rows - 1;
        return true;
    }

    private void remember(CellLine line) {
        line.appendCells(0, line.extent(), history);
        line.appendNewline(history);
    }

    void print(int given) {
        int c = given < 0x7F ? sets.translate(given) : showable(given);
        int width = CharWidth.of(c);
        if (width == 0) {
            combine(c);
            return;
        }
        boolean wraps = has(ScreenMode.AUTO_WRAP);
        if (wraps && (page.wrapPending || page.column + width > page.columns)) {
            page.line().wrapped = true;
            page.column = 0;
            lineFeed();
        }
        int column = Math.min(page.column, page.columns - width);
        if (has(ScreenMode.INSERT)) page.line().insertBlanks(column, width, blank());
        page.line().put(column, c, width, rendition.style());
        page.wrapPending = wraps && column + width == page.columns;
        page.column = Math.min(column + width, page.columns - 1);
    }

    /** The editor would show these as escapes, which take several cells. */
    private static int showable(int c) {
        boolean escaped = c > Character.MAX_CODE_POINT
                || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
                || c == 0x2028
                || c == 0x2029;
        return escaped ? REPLACEMENT : c;
    }

    private void combine(int mark) {
        int column = page.wrapPending ? page.column : page.column - 1;
        if (column >= 0 && (mark == ZERO_WIDTH_JOINER || Character.getType(mark) != Character.FORMAT))
            page.line().addMark(column, mark);
    }

    /** Erased cells take the present background. */
    private long blank() {
        return Style.of(Style.DEFAULT_COLOR, Style.background(rendition.style()), 0);
    }

    void lineFeed() {
        lineFeeds++;
        page.wrapPending = false;
        if (page.row == bottom) scrollUp(1);
        else if (page.row < rows() - 1) page.row++;
    }

    void reverseLineFeed() {
        page.wrapPending = false;
        if (page.row == top) scrollDown(1);
        else if (page.row > 0) page.row--;
    }

    void scrollUp(int count) {
        for (int left = Math.min(count, bottom - top + 1); left > 0; left--) {
            if (top == 0 && page == main) remember(page.lines.get(0));
            page.scrollUp(top, bottom, blank());
        }
    }

    void scrollDown(int count) {
        for (int left = Math.min(count, bottom - top + 1); left > 0; left--) page.scrollDown(top, bottom, blank());
    }

    /** Inserts rows at the cursor, or if the count is negative deletes them. */
    void shiftRows(int count) {
        if (page.row < top || page.row > bottom) return;
        for (int left = Math.min(Math.abs(count), bottom - page.row + 1); left > 0; left--) {
            if (count > 0) page.scrollDown(page.row, bottom, blank());
            else page.scrollUp(page.row, bottom, blank());
        }
        goToColumn(0);
    }

    /** Inserts blanks at the cursor, or if the count is negative deletes characters. */
    void shiftCells(int count) {
        if (count > 0) page.line().insertBlanks(page.column, count, blank());
        else page.line().delete(page.column, -count, blank());
        page.wrapPending = false;
    }

    void eraseCells(int from, int to) {
        page.line().erase(from, Math.min(to, columns()), blank());
        page.wrapPending = false;
    }

    void eraseRows(int from, int to) {
        page.eraseRows(from, to, blank());
    }

    void goToColumn(int column) {
        page.column = Math.max(0, Math.min(column, columns() - 1));
        page.wrapPending = false;
    }

    /** The row that the program calls the first. */
    int originRow() {
        return has(ScreenMode.ORIGIN) ? top : 0;
    }

    /** The row counts from {@link #originRow}. */
    void goTo(int row, int column) {
        page.row = Math.min(originRow() + row, has(ScreenMode.ORIGIN) ? bottom : rows() - 1);
        goToColumn(column);
    }

    /** Stops at a margin, unless the cursor is beyond it already. */
    void moveDown(int count) {
        int least = page.row >= top ? top : 0;
        int most = page.row <= bottom ? bottom : rows() - 1;
        page.row = Math.max(least, Math.min(most, page.row + count));
        page.wrapPending = false;
    }

    /** Moves by so many tab stops, forward or back. */
    void tab(int count) {
        int column = page.column;
        for (int left = count; left > 0 && column < columns() - 1; left--) {
            int next = tabStops.nextSetBit(column + 1);
            column = next < 0 ? columns() - 1 : next;
        }
        for (int left = count; left < 0 && column > 0; left++) column = tabStops.previousSetBit(column - 1);
        if (column != page.column) goToColumn(column);
    }

    void setTabStop(boolean present) {
        tabStops.set(page.column, present);
    }

    void clearTabStops() {
        tabStops.clear();
    }

    /** Both rows are part of the region that scrolls. */
    void setMargins(int first, int last) {
        if (first >= Math.min(last, rows() - 1)) return;
        top = first;
        bottom = Math.min(last, rows() - 1);
        goTo(0, 0);
    }

    void set(ScreenMode mode, boolean on) {
        if (mode.tracksMouse()) modes.removeIf(ScreenMode::tracksMouse);
        if (on) modes.add(mode);
        else modes.remove(mode);
        if (mode == ScreenMode.ORIGIN) goTo(0, 0);
    }

    void saveCursor() {
        saved[isAlternate() ? 1 : 0] = new SavedCursor(
                page.row, page.column, page.wrapPending, rendition.style(), sets, has(ScreenMode.ORIGIN));
    }

    void restoreCursor() {
        SavedCursor cursor = saved[isAlternate() ? 1 : 0];
        set(ScreenMode.ORIGIN, cursor.origin);
        page.row = Math.min(cursor.row, rows() - 1);
        goToColumn(cursor.column);
        page.wrapPending = cursor.wrapPending && page.column == columns() - 1;
        rendition.setStyle(cursor.style);
        sets = cursor.sets;
    }

    /** The cursor stays where it is. */
    void useAlternate(boolean wanted) {
        CellPage next = wanted ? alternate : main;
        next.row = page.row;
        next.column = page.column;
        next.wrapPending = page.wrapPending;
        page = next;
    }

    /** DEC's test pattern for aligning the picture. */
    void fillWithLetters() {
        setMargins(0, rows() - 1);
        eraseRows(0, rows());
        for (CellLine line : page.lines) for (int x = 0; x < columns(); x++) line.put(x, 'E', 1, Style.PLAIN);
    }

    void resetSoftly() {
        modes.removeAll(EnumSet.of(
                ScreenMode.INSERT, ScreenMode.ORIGIN, ScreenMode.APPLICATION_CURSOR, ScreenMode.APPLICATION_KEYPAD));
        modes.add(ScreenMode.AUTO_WRAP);
        rendition.setStyle(Style.PLAIN);
        sets = CharacterSets.ASCII;
        saved[isAlternate() ? 1 : 0] = SavedCursor.HOME;
        top = 0;
        bottom = rows() - 1;
    }

    /** Undoes what a program may have left set, and keeps the text. */
    void release() {
        page = main;
        modes.clear();
        resetSoftly();
    }

    void reset() {
        release();
        for (int column = 0; column < LARGEST; column++) tabStops.set(column, column % TAB_WIDTH == 0);
        eraseRows(0, rows());
        alternate.eraseRows(0, rows(), Style.PLAIN);
        goTo(0, 0);
    }
}
