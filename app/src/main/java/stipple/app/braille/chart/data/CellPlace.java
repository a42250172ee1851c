package stipple.app.braille.chart.data;

/** Where a cell stands in the source: its line, from 1, and its range of chars in that line, inside any quotes. */
public record CellPlace(long line, int start, int end) {}
