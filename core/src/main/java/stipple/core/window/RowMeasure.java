package stipple.core.window;

/** The port through which windows measure the selected window's text in rows of the screen. */
public interface RowMeasure {
    int count(long from, long to);

    /** Moves point by so many rows. */
    void move(int rows);
}
