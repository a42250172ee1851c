package stipple.core.display;

import stipple.core.window.Window;

/** The cells of the screen in which a window shows text: its body without line numbers. The last column is for signs. */
public record TextArea(Window window, int left, int top, int width, int height) {
    public static TextArea of(Window window) {
        int gutter = LineNumbers.gutterWidth(window);
        return new TextArea(
                window, window.bodyLeft() + gutter, window.bodyTop(), window.bodyWidth() - gutter, window.bodyHeight());
    }
}
