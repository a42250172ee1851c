package stipple.core.window;

import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.Restore;

/** Making, resizing and removing the screens of terminals. */
public final class Screens {
    private final Windows windows;
    private boolean visiting;

    Screens(Windows windows) {
        this.windows = windows;
    }

    /** A new screen, whose one frame shows the buffer of the selected window. */
    public Screen add() {
        Screen made = new Screen(windows);
        made.menuBar = windows.screen().menuBar;
        windows.setBuffer(made.shown.root, windows.selectedOrdinary().buffer());
        windows.add(made);
        return made;
    }

    public void resize(Screen screen, int columns, int rows) {
        windows.resize(screen, columns, rows);
    }

    /** Gives the selected screen a row for the tab bar, or takes it away. */
    public void setTabBar(boolean shown) {
        if (windows.screen().tabBar == shown) return;
        windows.screen().tabBar = shown;
        windows.arrange(WindowSizes.Side.FIRST);
    }

    /** Selects the window that was last selected on the screen. */
    public void select(Screen screen) {
        windows.select(selectedOn(screen), true);
    }

    /** Selects the screen in order to draw it. Closing the result leaves every point where it was. */
    public Restore visit(Screen screen) {
        Window window = selectedOn(screen);
        Buffer buffer = window.buffer();
        long point = buffer.point();
        visiting = true;
        Restore selection = windows.selectTemporarily(window);
        return () -> {
            selection.close();
            visiting = false;
            if (buffer.isLive()) buffer.setPoint(point);
        };
    }

    /** Whether the selected window is selected only to be drawn. */
    public boolean isVisiting() {
        return visiting;
    }

    /** Whether a minibuffer is active on the screen. */
    public boolean isPrompting(Screen screen) {
        return windows.activeMinibufferWindow() == screen.minibufferWindow;
    }

    /** Takes the screen away with its frames. There must be another. */
    public void remove(Screen screen) {
        windows.remove(screen);
    }

    private Window selectedOn(Screen screen) {
        return isPrompting(screen) ? screen.minibufferWindow : screen.shown.selected;
    }
}
