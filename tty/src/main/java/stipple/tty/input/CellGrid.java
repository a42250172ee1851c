package stipple.tty.input;

/**
 * How a terminal's pixels make up its cells, whose sides need not be whole numbers.
 *
 * @param origin the number of the first pixel, 0 or 1
 */
public record CellGrid(double width, double height, int origin) {
    public PointerUnits.Spot spotAt(int x, int y) {
        // The middle of the pixel decides, so that rounding cannot put it over an edge.
        double across = (x - origin + 0.5) / width;
        double down = (y - origin + 0.5) / height;
        int column = (int) Math.floor(across);
        int row = (int) Math.floor(down);
        return new PointerUnits.Spot(
                column,
                row,
                Math.max(0, (x - origin - column * width) / width),
                Math.max(0, (y - origin - row * height) / height));
    }
}
