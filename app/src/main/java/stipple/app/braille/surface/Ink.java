package stipple.app.braille.surface;

/** The characters that shapes are drawn in. */
public enum Ink {
    DOTS,
    BLOCKS,
    ASCII
}
