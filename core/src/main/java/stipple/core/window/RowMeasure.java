package stipple.core.window;

/** The port through which windows measure their text in rows of the screen. */
public interface RowMeasure {
    /** A cell of the frame. */
    record Cell(int column, int row) {}

    /** How many rows the window's whole text takes, up to {@code most}. */
    int height(Window window, int most);

    /** Moves point in the selected window by so many rows. */
    void move(int rows);

    /** Where the window has its point. */
    Cell cursorOf(Window window);
}
