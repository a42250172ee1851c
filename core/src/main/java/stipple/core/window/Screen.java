package stipple.core.window;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A terminal as windows and redisplay see it: its size and colours, the frame that it shows, and its minibuffer window. */
public final class Screen {
    /** The Lisp object that stands for a screen's terminal. */
    public interface Owner {
        Screen screen();
    }

    final Window minibufferWindow;
    private final Map<Class<?>, Object> attachments = new HashMap<>();
    Frame shown;

    /** The frame that was shown when changes were last reported. */
    @Nullable
    Frame reported;

    int columns = 80;
    int rows = 25;
    int minibufferHeight = 1;
    boolean menuBar;
    boolean tabBar;
    boolean live = true;
    private int colorCount;
    private boolean dark = true;

    /** It comes with its first frame. Neither that nor the minibuffer window shows a buffer yet. */
    Screen(Windows windows) {
        shown = new Frame(windows, this);
        minibufferWindow = windows.newWindow(shown);
    }

    public boolean isLive() {
        return live;
    }

    public Frame shownFrame() {
        return shown;
    }

    /** 0, 8, 16, 256 or 16777216. */
    public int colorCount() {
        return colorCount;
    }

    public void setColorCount(int count) {
        colorCount = count;
    }

    /** Whether the terminal's own background is dark. */
    public boolean isDark() {
        return dark;
    }

    public void setDark(boolean darkBackground) {
        dark = darkBackground;
    }

    /** What a higher layer keeps for each terminal. It is made at first use, and goes with the terminal. */
    public <T> T attachment(Class<T> type, Supplier<T> maker) {
        Object known = attachments.get(type);
        if (known == null) {
            known = maker.get();
            attachments.put(type, known);
        }
        return type.cast(known);
    }

    int menuBarRows() {
        return menuBar && rows > 3 ? 1 : 0;
    }

    /** 1 if the row above the windows is the tab bar, else 0. */
    public int tabBarRows() {
        return tabBar && rows > 4 ? 1 : 0;
    }

    /** The rows above the windows. */
    int topRows() {
        return menuBarRows() + tabBarRows();
    }

    void show(Frame frame) {
        shown = frame;
        minibufferWindow.frame = frame;
    }

    /** Fits the windows of the frame that is shown. */
    void arrange(WindowSizes.Side side) {
        WindowSizes.resize(shown.root, true, columns, WindowSizes.Side.ALL, Limits.TIGHT);
        WindowSizes.resize(shown.root, false, rows - topRows() - minibufferHeight, side, Limits.TIGHT);
        WindowSizes.place(shown.root, 0, topRows());
        minibufferWindow.width = columns;
        minibufferWindow.height = minibufferHeight;
        minibufferWindow.top = rows - minibufferHeight;
    }
}
