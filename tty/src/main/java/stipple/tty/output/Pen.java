package stipple.tty.output;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Style;
import stipple.core.text.Utf8;

/** The bytes of a frame being written, with the cursor and the style that they leave the terminal in. */
final class Pen {
    private static final int UNKNOWN = -1;
    private static final int LONGEST_RETYPING = 4;

    /** A point to come back to, after trying out a way of painting. */
    record Checkpoint(int length, int row, int column, long style) {}

    private Abilities abilities;
    private byte[] bytes = new byte[1024];
    private int length;
    private int row;
    private int column;
    private long style;

    Pen(Abilities abilities) {
        this.abilities = abilities;
    }

    Abilities abilities() {
        return abilities;
    }

    boolean can(int feature) {
        return abilities.has(feature);
    }

    void setAbilities(Abilities abilities) {
        this.abilities = abilities;
    }

    int length() {
        return length;
    }

    /** Hands over the bytes so far. */
    byte[] take() {
        byte[] taken = Arrays.copyOf(bytes, length);
        length = 0;
        return taken;
    }

    Checkpoint checkpoint() {
        return new Checkpoint(length, row, column, style);
    }

    /** Returns how many bytes it took back. */
    int rewind(Checkpoint checkpoint) {
        int taken = length - checkpoint.length();
        length = checkpoint.length();
        row = checkpoint.row();
        column = checkpoint.column();
        style = checkpoint.style();
        return taken;
    }

    /** A CSI sequence whose one parameter is left out when it is 1. */
    static String csi(int count, char last) {
        return count == 1 ? "\033[" + last : "\033[" + count + last;
    }

    /** Sends an ASCII sequence that leaves the cursor and the style alone. */
    void send(String sequence) {
        reserve(sequence.length());
        for (int i = 0; i < sequence.length(); i++) bytes[length++] = (byte) sequence.charAt(i);
    }

    /** Assumes nothing about the terminal's state. */
    void clearScreen() {
        send(can(Abilities.SCROLL_REGION) ? "\033[m\033[r\033[H\033[J" : "\033[m\033[H\033[J");
        style = Style.PLAIN;
        row = 0;
        column = 0;
    }

    /** Terminals differ on where the cursor is after setting the scrolling region, so it is forgotten. */
    void setScrollRegion(String sequence) {
        send(sequence);
        row = UNKNOWN;
        column = UNKNOWN;
    }

    /** After inserting or deleting lines, the cursor is in its old column or in the first. */
    void editLines(String sequence) {
        send(sequence);
        if (column != 0) column = UNKNOWN;
    }

    void forgetColumn() {
        column = UNKNOWN;
        if (!can(Abilities.WRAP_SWITCH)) row = UNKNOWN;
    }

    void setStyle(long wanted) {
        if (style != wanted) send(Renditions.change(style, wanted, can(Abilities.ATTRIBUTES_OFF)));
        style = wanted;
    }

    /** Takes on a style in which spaces, and erasing, look like the wanted one. */
    void setSpaceStyle(long wanted) {
        if (Renditions.onSpace(style) != wanted) setStyle(wanted);
    }

    /** Writes the row's cell at the cursor. */
    void write(ScreenRow cells, int at) {
        if (cells.isSpace(at)) setSpaceStyle(cells.styleAt(at));
        else setStyle(cells.styleAt(at));
        reserve(Utf8.MAX_LENGTH);
        length = Utf8.encode(cells.charAt(at), bytes, length);
        String marks = cells.marksAt(at);
        if (marks != null) {
            byte[] encoded = marks.getBytes(StandardCharsets.UTF_8);
            reserve(encoded.length);
            System.arraycopy(encoded, 0, bytes, length, encoded.length);
            length += encoded.length;
        }
        advance(cells.widthAt(at), cells.columns());
    }

    /** Notes that cells were written. Terminals differ on where the cursor is after the last column. */
    void advance(int cells, int columns) {
        column = column + cells < columns ? column + cells : UNKNOWN;
        if (column == UNKNOWN && !can(Abilities.LAST_COLUMN)) row = UNKNOWN;
    }

    /**
     * Moves the cursor by the fewest bytes.
     *
     * @param shown what the target row shows left of the target, if the cursor may get there by typing that again
     */
    void moveTo(int toRow, int toColumn, @Nullable ScreenRow shown) {
        if (toRow == row && toColumn == column) return;
        String best = toColumn == 0 ? csi(toRow + 1, 'H') : "\033[" + (toRow + 1) + ";" + (toColumn + 1) + "H";
        if (row != UNKNOWN && can(Abilities.RELATIVE_MOVES)) {
            String vertical = vertical(toRow - row);
            best = shorter(best, "\r" + vertical + horizontal(0, toColumn, shown));
            if (column != UNKNOWN) best = shorter(best, vertical + horizontal(column, toColumn, shown));
            if (can(Abilities.COLUMN_ADDRESS)) best = shorter(best, csi(toColumn + 1, 'G') + vertical);
        }
        send(best);
        row = toRow;
        column = toColumn;
    }

    private String vertical(int down) {
        if (down < 0) return down == -1 && can(Abilities.SCROLL_REGION) ? "\033M" : csi(-down, 'A');
        return down == 0 || (down < 4 && can(Abilities.CONTROL_MOVES)) ? "\n".repeat(down) : csi(down, 'B');
    }

    private String horizontal(int from, int to, @Nullable ScreenRow shown) {
        if (to == from) return "";
        if (to < from)
            return from - to < 4 && can(Abilities.CONTROL_MOVES) ? "\b".repeat(from - to) : csi(from - to, 'D');
        String forward = csi(to - from, 'C');
        if (shown == null || shown.hasDisputed() || to - from > LONGEST_RETYPING) return forward;
        StringBuilder retyped = new StringBuilder();
        for (int at = from; at < to; at++) {
            int c = shown.charAt(at);
            long current = c == ' ' ? Renditions.onSpace(style) : style;
            if (c < ' ' || c > '~' || shown.marksAt(at) != null || shown.styleAt(at) != current) return forward;
            retyped.append((char) c);
        }
        return shorter(forward, retyped.toString());
    }

    private static String shorter(String first, String second) {
        return second.length() < first.length() ? second : first;
    }

    private void reserve(int extra) {
        if (length + extra > bytes.length) bytes = Arrays.copyOf(bytes, 2 * (length + extra));
    }
}
