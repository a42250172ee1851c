package stipple.app.braille.chart;

import java.util.Arrays;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.text.CharWidth;

/** A chart's cells, each with its ink. What is put outside the picture is dropped. */
public final class Picture {
    /** Receives a picture as runs of one ink. */
    @FunctionalInterface
    public interface RunSink {
        void run(String text, Ink ink);
    }

    private final int columns;
    /** A character with its combining marks; empty in the second cell of a wide one. */
    private final String[][] cells;

    private final Ink[][] inks;

    private final Geometry geometry;

    Picture(int columns, int rows) {
        this(columns, rows, new Geometry());
    }

    private Picture(int columns, int rows, Geometry geometry) {
        this.geometry = geometry;
        this.columns = columns;
        cells = new String[rows][columns];
        inks = new Ink[rows][columns];
        for (String[] row : cells) Arrays.fill(row, " ");
        for (Ink[] row : inks) Arrays.fill(row, Ink.PLAIN);
    }

    /** A picture that only says something. */
    public static Picture saying(String text, CellSize size) {
        Picture picture = new Picture(size.columns(), size.rows());
        int row = 0;
        int column = 0;
        for (String word : text.split(" ", -1)) {
            if (column > 0 && column + width(word) > size.columns()) {
                row++;
                column = 0;
            }
            picture.write(column, row, word);
            column += width(word) + 1;
        }
        return picture;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return cells.length;
    }

    public Geometry geometry() {
        return geometry;
    }

    /** A copy of the first so many rows, to draw on. */
    public Picture copy(int rows) {
        Picture copy = new Picture(columns, rows, geometry);
        for (int row = 0; row < Math.min(rows, cells.length); row++) {
            copy.cells[row] = cells[row].clone();
            copy.inks[row] = inks[row].clone();
        }
        return copy;
    }

    static int width(String text) {
        return CharWidth.of(PrintingCommand.printable(text));
    }

    /** The text, cut to the width with an ellipsis if it is wider. */
    static String shorten(String text, int room) {
        if (width(text) <= room) return text;
        StringBuilder kept = new StringBuilder();
        int width = 0;
        for (int c : codePoints(text)) {
            width += CharWidth.of(c);
            if (width >= room) break;
            kept.appendCodePoint(c);
        }
        return kept.append('…').toString();
    }

    public void put(int column, int row, int c, Ink ink) {
        if (c != ' ') set(column, row, Character.toString(c), ink);
    }

    public void addDots(int column, int row, int dots, Ink ink) {
        put(column, row, Braille.BLANK | Braille.dotsOf(at(column, row)) | dots, ink);
    }

    void addArms(int column, int row, int arms, boolean rounded, Ink ink) {
        put(column, row, BoxLines.join(at(column, row), arms, rounded), ink);
    }

    void write(int column, int row, String text) {
        int at = column;
        int last = -1;
        for (int c : codePoints(text)) {
            int width = CharWidth.of(c);
            if (!contains(at + Math.max(0, width - 1), row) && width > 0) return;
            if (width > 0) {
                last = at;
                set(at++, row, Character.toString(c), Ink.PLAIN);
                if (width > 1) set(at++, row, "", Ink.PLAIN);
            } else if (last >= 0) cells[row][last] += Character.toString(c);
        }
    }

    /** Writes text in the middle of so many columns, cut if need be. */
    void centre(int column, int room, int row, String text) {
        String shown = shorten(text, room);
        write(column + (room - width(shown)) / 2, row, shown);
    }

    /** Passes on the rows, each without its trailing spaces and ending in a newline. */
    public void forEachRun(RunSink sink) {
        forEachRun(false, sink);
    }

    /** If {@code padded}, the trailing spaces are kept. */
    public void forEachRun(boolean padded, RunSink sink) {
        for (int row = 0; row < cells.length; row++) {
            int end = columns;
            while (!padded && end > 0 && cells[row][end - 1].equals(" ")) end--;
            int column = 0;
            while (column < end) {
                Ink ink = inks[row][column];
                StringBuilder run = new StringBuilder();
                while (column < end && inks[row][column] == ink) run.append(cells[row][column++]);
                sink.run(run.toString(), ink);
            }
            sink.run("\n", Ink.PLAIN);
        }
    }

    public String text(boolean colored) {
        StringBuilder text = new StringBuilder();
        forEachRun(
                (run, ink) -> text.append(colored && ink != Ink.PLAIN ? ink.escape() + run + Ink.PLAIN.escape() : run));
        return text.toString();
    }

    private static int[] codePoints(String text) {
        String printable = PrintingCommand.printable(text);
        int[] points = new int[printable.codePointCount(0, printable.length())];
        int at = 0;
        for (int i = 0; i < points.length; i++) {
            points[i] = printable.codePointAt(at);
            at += Character.charCount(points[i]);
        }
        return points;
    }

    private boolean contains(int column, int row) {
        return row >= 0 && row < cells.length && column >= 0 && column < columns;
    }

    int at(int column, int row) {
        return contains(column, row) && !cells[row][column].isEmpty() ? cells[row][column].codePointAt(0) : ' ';
    }

    private void set(int column, int row, String text, Ink ink) {
        if (!contains(column, row)) return;
        cells[row][column] = text;
        inks[row][column] = ink;
    }
}
