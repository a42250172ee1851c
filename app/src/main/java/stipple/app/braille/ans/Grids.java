package stipple.app.braille.ans;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.CharWidth;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** Lays coloured text out as cells, a grid for each frame. No control character or sequence gets into a grid. */
public final class Grids {
    private static final long MOST_CELLS = 20_000_000;
    private static final int USUAL_TAB_WIDTH = 8;
    /** What follows this in an art program's file describes the picture, and is no part of it. */
    private static final int END_OF_PICTURE = 0x1A;

    private static final int REPLACEMENT = 0xFFFD;

    private interface Source {
        void sendTo(AnsReader.Sink sink);
    }

    private Grids() {}

    /** The frames of text with SGR sequences, all of one size; none if it has no cell. */
    public static List<FrameMatrix> ofAns(Rope text) throws IOException {
        return layOut(sink -> AnsReader.read(text, sink), USUAL_TAB_WIDTH, true);
    }

    /** The same for a buffer's text. Unless it is {@code animated}, form feeds part nothing and there is one grid. */
    public static List<FrameMatrix> of(Rope text, PropertyRuns properties, int tabWidth, boolean animated)
            throws IOException {
        RopeReader characters = text.reader();
        Source source = sink -> {
            for (long at = 0; at < text.length(); ) {
                PropertyRuns.Run run = properties.runAt(at);
                Look look = new Look(CellFaces.styleOf(run.plist()), "");
                for (; at < run.end(); at++) sink.character(characters.charAt(at), look);
            }
        };
        return layOut(source, tabWidth, animated);
    }

    /** The grid as lines of equal length, with SGR sequences. */
    public static String toAns(FrameMatrix grid) {
        StringBuilder text = new StringBuilder();
        for (int row = 0; row < grid.rows(); row++) {
            Look shown = Look.PLAIN;
            for (int column = 0; column < grid.columns(); column++) {
                if (grid.charAt(row, column) == FrameMatrix.WIDE_TAIL) continue;
                Look look = new Look(grid.styleAt(row, column), "");
                text.append(look.after(shown)).append(textAt(grid, row, column));
                shown = look;
            }
            text.append(Look.PLAIN.after(shown)).append('\n');
        }
        return text.toString();
    }

    /** The grid cut or padded to a size, with its styles changed. */
    public static FrameMatrix copy(FrameMatrix grid, int columns, int rows, LongUnaryOperator restyle) {
        FrameMatrix copy = new FrameMatrix(columns, rows);
        for (int row = 0; row < Math.min(rows, grid.rows()); row++)
            for (int column = 0; column < Math.min(columns, grid.columns()); column++) {
                int c = grid.charAt(row, column);
                if (c == FrameMatrix.WIDE_TAIL || column + CharWidth.of(c) > columns) continue;
                copy.put(row, column, c, Math.min(2, CharWidth.of(c)), restyle.applyAsLong(grid.styleAt(row, column)));
                String marks = grid.marksAt(row, column);
                if (marks != null) for (int mark : marks.codePoints().toArray()) copy.addMark(row, column, mark);
            }
        return copy;
    }

    /** The cell's character with its combining marks. */
    public static String textAt(FrameMatrix grid, int row, int column) {
        return Character.toString(grid.charAt(row, column)) + Objects.requireNonNullElse(grid.marksAt(row, column), "");
    }

    private static List<FrameMatrix> layOut(Source source, int tabWidth, boolean animated) throws IOException {
        Layout measured = new Layout(List.of(), tabWidth, animated);
        source.sendTo(measured);
        if (measured.columns == 0) return List.of();
        if ((double) measured.columns * measured.rows * measured.frames > MOST_CELLS)
            throw new IOException("The drawing is too large: it has more than " + MOST_CELLS + " cells");
        List<FrameMatrix> grids = new ArrayList<>();
        while (grids.size() < measured.frames) grids.add(new FrameMatrix((int) measured.columns, measured.rows));
        source.sendTo(new Layout(grids, tabWidth, animated));
        return grids;
    }

    /** Without grids, it only measures. A form feed at the very start or end makes no frame. */
    private static final class Layout implements AnsReader.Sink {
        private final List<FrameMatrix> grids;
        private final int tabWidth;
        private final boolean animated;
        private int frames;
        private int rows;
        private long columns;
        private int frame;
        private int row;
        private long column;
        private long lastCell;
        private int previous = -1;

        Layout(List<FrameMatrix> grids, int tabWidth, boolean animated) {
            this.grids = grids;
            this.tabWidth = tabWidth;
            this.animated = animated;
        }

        @Override
        public void character(int c, Look look) {
            if (previous == END_OF_PICTURE || c == '\r') return;
            if (c == '\f' && animated) {
                if (previous >= 0) frame++;
                row = 0;
                column = 0;
            } else if (c != END_OF_PICTURE && !(c == '\n' && previous == '\f' && animated)) {
                frames = frame + 1;
                rows = Math.max(rows, row + 1);
                place(c, look.style());
            }
            previous = c;
        }

        private void place(int c, long style) {
            if (c == '\n') {
                row++;
                column = 0;
            } else if (c == '\t') {
                do put(' ', 1, style);
                while (column % tabWidth != 0);
            } else if (!Character.isISOControl(c)) {
                int shown =
                        Character.isValidCodePoint(c) && Character.getType(c) != Character.SURROGATE ? c : REPLACEMENT;
                if (CharWidth.of(shown) > 0) put(shown, Math.min(2, CharWidth.of(shown)), style);
                else if (column > 0 && !grids.isEmpty() && Character.getType(shown) != Character.FORMAT)
                    grids.get(frame).addMark(row, (int) lastCell, shown);
            }
        }

        private void put(int c, int width, long style) {
            if (!grids.isEmpty()) grids.get(frame).put(row, (int) column, c, width, style);
            lastCell = column;
            column += width;
            columns = Math.max(columns, column);
        }
    }
}
