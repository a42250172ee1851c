package stipple.core.window;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** An editor's frames and windows: which are selected, what they show, and how the screen is divided. */
public final class Windows {

    /** How many times the buffer has been put in a window. */
    @Defvar(value = "0", local = true, permanent = true)
    static final String BUFFER_DISPLAY_COUNT = "buffer-display-count";

    /** When the buffer was last put in a window, in seconds since 1970; nil if it never was. */
    @Defvar(local = true, permanent = true)
    static final String BUFFER_DISPLAY_TIME = "buffer-display-time";

    /** How many columns the left margin of a window has from when it is given this buffer. */
    @Defvar(value = "0", local = true)
    static final String LEFT_MARGIN_WIDTH = "left-margin-width";

    /** How many columns the right margin of a window has from when it is given this buffer. */
    @Defvar(value = "0", local = true)
    static final String RIGHT_MARGIN_WIDTH = "right-margin-width";

    /** Non-nil makes a window's point stay after text inserted at it, from when the window is given this buffer. */
    @Defvar
    static final String POINT_INSERTION_TYPE = "window-point-insertion-type";

    /** Where the last window that showed a buffer started. */
    private static final class LastStart {
        long position = 1;

        static LastStart of(Buffer buffer) {
            return buffer.attachment(LastStart.class, unused -> new LastStart());
        }
    }

    private final Buffers buffers;
    private final List<Frame> frames = new ArrayList<>();
    private final List<Screen> screens = new ArrayList<>();
    private final Lazy<WindowHistory> windowHistory;
    private Frame frame;
    private Window selected;
    private int windowCount;
    private int frameCount;
    private long useClock;
    private long changeCount;

    /** False in batch, where a frame has no menu bar, until it is given a size. */
    private boolean onScreen;

    private @Nullable Window activeMinibuffer;
    private @Nullable ScreenListener screenListener;

    Windows(Lisp lisp, Buffers buffers, Lazy<WindowHistory> windowHistory) {
        this.buffers = buffers;
        this.windowHistory = windowHistory;
        onScreen = !lisp.host().batch();
        Screen screen = new Screen(this);
        screen.menuBar = onScreen;
        frame = screen.shown;
        selected = frame.root;
        Buffer scratch = buffers.find("*scratch*");
        Buffer first = scratch != null ? scratch : buffers.current();
        selected.show(first, 1, first.point());
        selected.useTime = ++useClock;
        add(screen);
        buffers.onKill(this::forget);
    }

    /** Whether windows are drawn anywhere: always but in batch. */
    public boolean isOnScreen() {
        return onScreen;
    }

    public Window selected() {
        return selected;
    }

    /** The selected window or, while that is the minibuffer's, the one selected before it. */
    public Window selectedOrdinary() {
        return frame.selected;
    }

    public Frame frame() {
        return frame;
    }

    public List<Frame> frames() {
        return List.copyOf(frames);
    }

    public List<Frame> framesOn(Screen screen) {
        List<Frame> found = new ArrayList<>();
        for (Frame each : frames) if (each.screen == screen) found.add(each);
        return found;
    }

    /** The selected frame's screen. The sizes and the minibuffer window below are its. */
    public Screen screen() {
        return frame.screen;
    }

    public void setScreenListener(ScreenListener listener) {
        screenListener = listener;
    }

    public Window minibufferWindow() {
        return frame.minibufferWindow();
    }

    public boolean isMinibufferActive() {
        return activeMinibuffer == minibufferWindow();
    }

    /** On whichever screen it is. */
    @Nullable
    Window activeMinibufferWindow() {
        return activeMinibuffer;
    }

    /** While it is active, the minibuffer window is among those that other-window visits. */
    public void setMinibufferActive(boolean active) {
        activeMinibuffer = active ? minibufferWindow() : null;
    }

    public int columns() {
        return frame.columns();
    }

    public int rows() {
        return frame.rows();
    }

    /** 1 if the top row is the menu bar, else 0. */
    public int menuBarRows() {
        return screen().menuBarRows();
    }

    /** Grows whenever windows are made, deleted or resized, or show other buffers. */
    public long changeCount() {
        return changeCount;
    }

    /** The terminal has this size now. */
    public void resize(int columns, int rows) {
        resize(screen(), columns, rows);
    }

    void resize(Screen screen, int columns, int rows) {
        onScreen = true;
        if (columns == screen.columns && rows == screen.rows) return;
        screen.columns = Math.max(1, columns);
        screen.rows = Math.max(2, rows);
        screen.minibufferHeight = 1;
        arrange(WindowSizes.Side.ALL);
    }

    public void setMenuBar(boolean shown) {
        if (screen().menuBar == shown || !onScreen) return;
        for (Screen screen : screens) screen.menuBar = shown;
        arrange(WindowSizes.Side.FIRST);
    }

    /** Takes rows from the windows at the bottom, or gives them back, as far as they allow. */
    public void setMinibufferHeight(int height) {
        int most = rows() - screen().topRows() - WindowSizes.minimum(frame.root, false, Limits.CRAMPED);
        int allowed = Math.max(1, Math.min(height, most));
        if (allowed == screen().minibufferHeight) return;
        screen().minibufferHeight = allowed;
        arrange(WindowSizes.Side.LAST);
    }

    /** The window at a cell of the screen, if any. */
    public @Nullable Window at(int column, int row) {
        return frame.windowAt(column, row);
    }

    /** The ordinary windows of all frames. */
    public List<Window> all() {
        List<Window> all = new ArrayList<>();
        for (Frame each : frames) each.root.collectLeaves(all);
        return all;
    }

    /** A window of this frame that shows the buffer, the selected one for choice. */
    public @Nullable Window showing(Buffer buffer) {
        if (selected.shows(buffer)) return selected;
        for (Window window : frame.windows()) if (window.shows(buffer)) return window;
        return null;
    }

    /** The live window that a Lisp argument names; nil is the selected one. */
    public Window live(Object argument) {
        if (argument == NIL) return selected;
        if (argument instanceof Window window && window.isLive()) return window;
        throw LispError.wrongType("window-live-p", argument);
    }

    /** As {@link #live}, but an internal window will do. */
    public Window valid(Object argument) {
        if (argument == NIL) return selected;
        if (argument instanceof Window window && window.isValid()) return window;
        throw LispError.wrongType("window-valid-p", argument);
    }

    /** The frame that a Lisp argument names: itself, a window's, or for nil the selected one. */
    public Frame frameOf(Object argument) {
        if (argument == NIL) return frame;
        if (argument instanceof Window window) return window.frame;
        if (argument instanceof Frame named && named.live) return named;
        throw LispError.wrongType("frame-live-p", argument);
    }

    /** Selects the window and makes its buffer current. With {@code record}, both become the most recently used. */
    public void select(Window window, boolean record) {
        buffers.setCurrent(window.buffer());
        if (window != selected) {
            selected.keepPoint();
            selected = window;
            window.givePoint();
        }
        if (!window.isMinibuffer()) window.frame.selected = window;
        if (window.frame != window.frame.screen.shown) showFrame(window.frame);
        else selectFrame(window.frame);
        if (record) {
            window.useTime = ++useClock;
            buffers.moveToFront(window.buffer());
        }
    }

    /** As with-selected-window: closing the result selects the former window and buffer again. */
    public Restore selectTemporarily(Window window) {
        Window previous = selected;
        Window previousOrdinary = frame.selected;
        Buffer current = buffers.current();
        select(window, false);
        return () -> {
            if (previousOrdinary.isLive()) previousOrdinary.frame.selected = previousOrdinary;
            if (previous.isLive()) select(previous, false);
            if (current.isLive()) buffers.setCurrent(current);
        };
    }

    /** Shows the buffer in the window, with the buffer's own point. */
    public void setBuffer(Window window, Buffer buffer) {
        window.checkShowable(buffer);
        if (window.shows(buffer)) return;
        if (window.isLive()) remember(window);
        replaceBuffer(window, buffer);
    }

    /** As {@link #setBuffer}, but the former buffer is not added to the window's history. */
    void replaceBuffer(Window window, Buffer buffer) {
        if (window.isLive()) {
            window.dedicated = NIL;
            leave(window);
        }
        window.nextBuffers.remove(buffer);
        window.show(buffer, lastStart(buffer), buffer.point());
        window.resetMargins();
        buffer.setLocal(BUFFER_DISPLAY_TIME, System.currentTimeMillis() / 1000);
        buffer.setLocal(BUFFER_DISPLAY_COUNT, buffer.value(BUFFER_DISPLAY_COUNT) instanceof Long count ? count + 1 : 1);
        if (!window.isMinibuffer()) changeCount++;
    }

    /** Makes the window the most recently used but for the selected one. */
    void bumpUseTime(Window window) {
        window.useTime = ++useClock;
        selected.useTime = ++useClock;
    }

    Window newWindow(Frame owner) {
        return new Window(this, owner, ++windowCount);
    }

    String newFrameName() {
        return "F" + ++frameCount;
    }

    Frame newFrame(Screen screen, Buffer buffer) {
        Frame made = new Frame(this, screen);
        setBuffer(made.root, buffer);
        made.root.width = screen.shown.root.width;
        made.root.height = screen.shown.root.height;
        WindowSizes.place(made.root, 0, screen.topRows());
        frames.add(made);
        return made;
    }

    void add(Screen screen) {
        screens.add(screen);
        frames.add(screen.shown);
        screen.minibufferWindow.show(idleMinibuffer(), 1, 1);
        arrange(WindowSizes.Side.ALL);
    }

    void remove(Screen screen) {
        for (Frame each : framesOn(screen)) removeFrame(each);
        screens.remove(screen);
        screen.live = false;
        if (activeMinibuffer == screen.minibufferWindow) activeMinibuffer = null;
        screen.minibufferWindow.die();
        changeCount++;
    }

    void deleteTerminalOf(Frame last) {
        if (screenListener != null) screenListener.lastFrameDeleted(last.screen);
    }

    void removeFrame(Frame removed) {
        frames.remove(removed);
        removed.live = false;
        leaveAll(removed.windows());
        removed.root.die();
    }

    /** Of several windows on one buffer, the first has the last word. */
    void leaveAll(List<Window> leaving) {
        for (int i = leaving.size() - 1; i >= 0; i--) leave(leaving.get(i));
    }

    /** Leaves the window's start and point with its buffer, for the next window that shows it. */
    private void leave(Window window) {
        Buffer buffer = window.buffer();
        LastStart.of(buffer).position = window.start();
        if (!selected.shows(buffer)) buffer.setPoint(window.point());
    }

    /** Fits the windows to their screens after a change to a tree. */
    void arrange(WindowSizes.Side side) {
        for (Screen screen : screens) screen.arrange(side);
        changeCount++;
    }

    void showFrame(Frame shown) {
        shown.screen.show(shown);
        arrange(WindowSizes.Side.ALL);
        selectFrame(shown);
    }

    private void selectFrame(Frame chosen) {
        Screen former = frame.screen;
        frame = chosen;
        if (chosen.screen != former && screenListener != null) screenListener.screenSelected(chosen.screen);
    }

    static long lastStart(Buffer buffer) {
        return LastStart.of(buffer).position;
    }

    static Window.@Nullable Visit lastVisit(Window window, Buffer buffer) {
        for (Window.Visit visit : window.previousBuffers) if (visit.buffer() == buffer) return visit;
        return null;
    }

    public static void dropFromHistory(Window window, Buffer buffer) {
        window.previousBuffers.remove(lastVisit(window, buffer));
        window.nextBuffers.remove(buffer);
    }

    private Buffer idleMinibuffer() {
        return buffers.getOrCreate(" *Minibuf-0*");
    }

    static void remember(Window window) {
        if (window.isMinibuffer()) return;
        Buffer buffer = window.buffer();
        dropFromHistory(window, buffer);
        window.nextBuffers.clear();
        if (buffer.name().startsWith(" ")) return;
        window.previousBuffers.add(0, Window.Visit.of(window));
    }

    private void forget(Buffer dying) {
        for (Window window : all())
            if (window.shows(dying)) {
                windowHistory.get().evict(dying);
                break;
            }
        for (Window window : all()) {
            dropFromHistory(window, dying);
        }
        for (Screen screen : screens) {
            if (!screen.minibufferWindow.shows(dying)) continue;
            Buffer idle = idleMinibuffer();
            screen.minibufferWindow.show(idle == dying ? buffers.generate(idle.name()) : idle, 1, 1);
        }
    }
}
