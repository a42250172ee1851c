package stipple.core.window;

/** Hears what happens to screens. There is one before there are several screens. */
public interface ScreenListener {
    void screenSelected(Screen screen);

    /** The screen should go, and its one frame with it. */
    void lastFrameDeleted(Screen screen);
}
