package stipple.app.braille.canvas;

/** A width and a height in character cells. */
public record CellSize(int columns, int rows) {
    public static final CellSize DEFAULT = new CellSize(80, 24);

    private static final int LARGEST = 2000;

    /** Reads WxH, in which 0 stands for that side of the fallback. Other text is an IllegalArgumentException. */
    public static CellSize parse(String text, CellSize fallback) {
        String[] sides = text.strip().split("\\s*[xX×]\\s*", -1);
        if (sides.length != 2 || !sides[0].matches("[0-9]{1,9}") || !sides[1].matches("[0-9]{1,9}"))
            throw new IllegalArgumentException("A size is WIDTHxHEIGHT, such as 60x20, not \"" + text + "\"");
        int columns = Integer.parseInt(sides[0]);
        int rows = Integer.parseInt(sides[1]);
        if (columns > LARGEST || rows > LARGEST)
            throw new IllegalArgumentException("The size " + text + " is too large: a side is at most " + LARGEST);
        return new CellSize(columns == 0 ? fallback.columns : columns, rows == 0 ? fallback.rows : rows);
    }
}
