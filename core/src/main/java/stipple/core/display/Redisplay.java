package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Frame;
import stipple.core.window.Screens;
import stipple.core.window.Window;
import stipple.core.window.WindowChanges;
import stipple.core.window.Windows;

/** Makes the picture of the selected frame. */
public final class Redisplay {
    /** How the minibuffer window follows its text: t for exactly, grow-only to shrink only when it is left, nil for not at all. */
    @Defvar("grow-only")
    static final String RESIZE_MINI_WINDOWS = "resize-mini-windows";

    /** The most rows that the minibuffer window grows to: a number of rows, or a fraction of the frame. */
    @Defvar("0.25")
    static final String MAX_MINI_WINDOW_HEIGHT = "max-mini-window-height";

    /** Functions called with each window of the frame, in its buffer, just before it is drawn. */
    @Defvar
    static final String PRE_REDISPLAY_FUNCTIONS = "pre-redisplay-functions";

    /** A function called with t before each frame is drawn, and before `pre-redisplay-functions'. */
    @Defvar("ignore")
    static final String PRE_REDISPLAY_FUNCTION = "pre-redisplay-function";

    /** Non-nil highlights text that has a mouse-face while the pointer is over it. With a number, typing hides the highlight. */
    @Defvar("t")
    static final String MOUSE_HIGHLIGHT = "mouse-highlight";

    /**
     * How the terminal is kept from reordering right-to-left text a second time. With auto it is told not to, or its work is
     * undone beforehand if it says that it is PuTTY; putty assumes that; nil does nothing.
     */
    @Defvar("auto")
    static final String TERMINAL_REORDERING = "bidi-terminal-reordering";

    /** Functions called with a window and its new start when it has scrolled. */
    @Defvar
    static final String WINDOW_SCROLL_FUNCTIONS = "window-scroll-functions";

    /** Non-nil cuts a long message off at the edge of the screen. */
    @Defvar
    static final String MESSAGE_TRUNCATE_LINES = "message-truncate-lines";

    /** A longer message is cut, since it could not be shown anyway. */
    private static final int LONGEST_ECHO = 20_000;

    private static final List<String> CHANGE_HOOKS = List.of(
            WindowChanges.BUFFER_CHANGE,
            WindowChanges.SIZE_CHANGE,
            WindowChanges.SELECTION_CHANGE,
            WindowChanges.STATE_CHANGE,
            WindowChanges.CONFIGURATION_CHANGE,
            WindowChanges.STATE_HOOK);

    private record MenuBarRow(String titles, int columns, Row row) {}

    /** What was last drawn on one terminal. */
    private static final class Drawn {
        long changes;

        @Nullable
        MenuBarRow menuBar;

        @Nullable
        FrameMatrix frame;

        @Nullable
        Row tabBar;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Screens screens;
    private final Faces faces;
    private final Layouts layouts;
    private final AutoScroll autoScroll;
    private final WindowPainter painter;
    private final EchoArea echoArea;
    private final Lazy<ScreenPositions> screenPositions;
    private final Lazy<JavaBugs> javaBugs;
    private final StringLayout stringLayout;
    private final Lazy<RedisplayCalls> redisplayCalls;
    private final Map<Window, Long> reportedStarts = new WeakHashMap<>();

    private final Lazy<WindowChanges> windowChanges;
    private final Lazy<Hovering> hovering;
    private final Lazy<TabBarText> tabBarText;

    Redisplay(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Faces faces,
            Layouts layouts,
            AutoScroll autoScroll,
            WindowPainter painter,
            EchoArea echoArea,
            Lazy<ScreenPositions> screenPositions,
            Lazy<JavaBugs> javaBugs,
            StringLayout stringLayout,
            Lazy<RedisplayCalls> redisplayCalls,
            Lazy<WindowChanges> windowChanges,
            Lazy<Hovering> hovering,
            Lazy<TabBarText> tabBarText,
            Screens screens) {
        this.screens = screens;
        this.tabBarText = tabBarText;
        this.hovering = hovering;
        this.windowChanges = windowChanges;
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.faces = faces;
        this.layouts = layouts;
        this.autoScroll = autoScroll;
        this.painter = painter;
        this.echoArea = echoArea;
        this.screenPositions = screenPositions;
        this.javaBugs = javaBugs;
        this.stringLayout = stringLayout;
        this.redisplayCalls = redisplayCalls;
    }

    /** As {@link ScreenPositions#posnAt}. */
    public Object posnAt(int column, int row, double withinX, double withinY) {
        Object posn = screenPositions.get().posnAt(column, row, withinX, withinY);
        Row tabBar = drawn().tabBar;
        Row.Source source = tabBar != null && isSymbol(cadr(posn), "tab-bar") ? tabBar.sourceIn(column) : null;
        if (source != null && nthcdr(4, posn) instanceof Cons string)
            string.car = cons(source.string(), source.index());
        return posn;
    }

    /** Scrolls each window to its point, and returns a new matrix of the whole screen. */
    @Defun("internal--render")
    public FrameMatrix render() {
        Object preparation = lisp.value(PRE_REDISPLAY_FUNCTION);
        if (preparation != NIL && !isSymbol(preparation, "ignore"))
            complain(PRE_REDISPLAY_FUNCTION, redisplayCalls.get().call(preparation, T));
        reportWindowChanges();
        windows.setMenuBar(lisp.isTrue("menu-bar-mode"));
        Drawn drawn = drawn();
        Row tabBar = lisp.isTrue("tab-bar-mode") ? tabBarRow() : null;
        drawn.tabBar = tabBar;
        screens.setTabBar(tabBar != null);
        FrameMatrix lastFrame = drawn.frame;
        Hovering pointer = hovering.ifMade();
        if (pointer != null && lastFrame != null) pointer.updateHelp(lastFrame);
        FrameMatrix matrix =
                lastFrame != null && lastFrame.columns() == windows.columns() && lastFrame.rows() == windows.rows()
                        ? lastFrame.successor()
                        : new FrameMatrix(windows.columns(), windows.rows());
        RowFormat echoFormat = echoFormat();
        List<Row> echoRows = echoRows(echoFormat);
        fitMinibufferWindow(echoRows.size());
        if (windows.menuBarRows() > 0) paintMenuBar(matrix);
        if (tabBar != null && windows.screen().tabBarRows() > 0)
            paintPlain(tabBar, windows.menuBarRows(), 0, matrix.columns(), matrix);
        for (Window window : windows.frame().windows()) paint(window, matrix);
        if (echoRows.isEmpty() || windows.selected().isMinibuffer()) paint(windows.minibufferWindow(), matrix);
        if (!echoRows.isEmpty()) paintEcho(echoRows, echoFormat, matrix);
        if (matrix.followsPointer() && !lisp.isTrue(MOUSE_HIGHLIGHT)) matrix.ignorePointer();
        if (pointer != null) pointer.highlight(matrix);
        heedTerminalReordering(matrix);
        matrix.finish();
        drawn.frame = matrix;
        drawn.changes = windows.changeCount();
        return matrix;
    }

    /**
     * The last frame with the echo area's present text, for a message in the middle of a command. No window scrolls or
     * changes size, unless the text needs more rows.
     */
    public FrameMatrix renderEchoArea() {
        RowFormat format = echoFormat();
        List<Row> rows = echoRows(format);
        FrameMatrix lastFrame = drawn().frame;
        boolean fits = drawn().changes == windows.changeCount()
                && rows.size() <= windows.minibufferWindow().height();
        if (lastFrame == null || !fits || windows.isMinibufferActive()) return render();
        FrameMatrix matrix = lastFrame.copy();
        paintEcho(rows, format, matrix);
        heedTerminalReordering(matrix);
        return matrix;
    }

    private void heedTerminalReordering(FrameMatrix matrix) {
        if (matrix.reordering() == null) return;
        Object setting = lisp.value(TERMINAL_REORDERING);
        matrix.setReordering(
                setting == NIL
                        ? null
                        : isSymbol(setting, "putty") ? TerminalReordering.PUTTY : TerminalReordering.DETECT);
    }

    private Drawn drawn() {
        return windows.screen().attachment(Drawn.class, Drawn::new);
    }

    private RowFormat echoFormat() {
        return RowFormat.plain(
                        windows.columns(),
                        lisp.isTrue(MESSAGE_TRUNCATE_LINES) ? RowFormat.Overflow.TRUNCATE : RowFormat.Overflow.CONTINUE)
                .withTable(lisp.value(DisplayTable.STANDARD), faces);
    }

    private void paint(Window window, FrameMatrix matrix) {
        if (window.isLive()) runHook(window, PRE_REDISPLAY_FUNCTIONS, window);
        if (!window.isLive() || window.height() < 1 || window.bodyWidth() < 1) return;
        try {
            painter.paint(autoScroll.follow(window), matrix);
        } catch (NonLocalExit exit) {
            throw exit;
        } catch (RuntimeException | StackOverflowError failure) {
            LispError error = javaBugs.get().asShownError(failure);
            // One window with bad settings must not freeze the screen, where the user has to mend them.
            if (error.is(lisp, "quit")) throw error;
            if (!window.isLive()) return;
            paintPlain(
                    plainRow(
                            "Cannot show this window: " + error.message(lisp),
                            faces.defaultStyle(NIL),
                            window.bodyWidth()),
                    window.top(),
                    window.left(),
                    window.bodyWidth(),
                    matrix);
        }
        if (window.isLive()
                && window.buffer().isTrue(WINDOW_SCROLL_FUNCTIONS)
                && !Objects.equals(reportedStarts.put(window, window.start()), window.start()))
            runHook(window, WINDOW_SCROLL_FUNCTIONS, window, window.start());
    }

    private void paintMenuBar(FrameMatrix matrix) {
        long style = faces.styleOf("menu");
        String titles = "";
        Symbol source = lisp.intern("internal--menu-bar-text");
        try (Restore current = buffers.select(windows.selected().buffer())) {
            if (source.function() != NIL) titles = toText(lisp.funcall(source));
        } catch (LispError | StackOverflowError failure) {
            titles = "Error in the menu bar: " + LispError.from(failure).message(lisp);
        }
        MenuBarRow menuBar = drawn().menuBar;
        if (menuBar == null
                || !menuBar.titles.equals(titles)
                || menuBar.row.fill != style
                || menuBar.columns != matrix.columns())
            menuBar = new MenuBarRow(titles, matrix.columns(), plainRow(titles, style, matrix.columns()));
        drawn().menuBar = menuBar;
        paintPlain(menuBar.row, 0, 0, matrix.columns(), matrix);
    }

    private @Nullable Row tabBarRow() {
        LispString[] text = {LispString.of("")};
        LispError error;
        try (Restore current = buffers.select(windows.selectedOrdinary().buffer())) {
            error = redisplayCalls
                    .get()
                    .attempt(
                            lisp.value("tab-bar-format"),
                            () -> text[0] = tabBarText.get().text(windows.columns()));
        }
        LispString shown = error == null ? text[0] : LispString.of("Error in the tab bar: " + error.message(lisp));
        RowFormat format = RowFormat.plain(windows.columns(), RowFormat.Overflow.CLIP);
        return shown == null
                ? null
                : stringLayout.rows(shown, format, faces.styleOf("tab-bar")).get(0);
    }

    private Row plainRow(String text, long style, int width) {
        return stringLayout
                .rows(LispString.of(text), RowFormat.plain(width, RowFormat.Overflow.CLIP), style)
                .get(0);
    }

    private static void paintPlain(Row row, int y, int left, int width, FrameMatrix matrix) {
        WindowPainter.paintRow(row, RowFormat.plain(width, RowFormat.Overflow.CLIP), row.fill, matrix, y, left);
    }

    private List<Row> echoRows(RowFormat format) {
        LispString text = echoArea.text();
        if (text == null) return List.of();
        return stringLayout.rows(
                text.length() > LONGEST_ECHO ? text.substring(0, LONGEST_ECHO) : text, format, faces.defaultStyle(NIL));
    }

    private void paintEcho(List<Row> rows, RowFormat format, FrameMatrix matrix) {
        Window window = windows.minibufferWindow();
        long base = faces.defaultStyle(NIL);
        List<Row> shown = rows.subList(Math.max(0, rows.size() - window.height()), rows.size());
        for (int y = 0; y < window.height(); y++) {
            matrix.fill(window.top() + y, 0, matrix.columns(), ' ', base);
            if (y < shown.size()) WindowPainter.paintRow(shown.get(y), format, base, matrix, window.top() + y, 0);
        }
        if (lisp.isTrue(EchoArea.CURSOR_IN_ECHO_AREA) && !shown.isEmpty())
            matrix.setCursor(
                    window.top() + shown.size() - 1,
                    Math.max(0, Math.min(matrix.columns(), shown.get(shown.size() - 1).length) - 1));
    }

    private void fitMinibufferWindow(int echoHeight) {
        Object policy = lisp.value(RESIZE_MINI_WINDOWS);
        if (policy == NIL) return;
        Window window = windows.minibufferWindow();
        Object limit = lisp.value(MAX_MINI_WINDOW_HEIGHT);
        int most = Math.max(
                1,
                limit instanceof Double part
                        ? (int) (Math.min(part, 1) * (windows.rows() - windows.menuBarRows()))
                        : limit instanceof Long rows ? (int) Math.max(1, Math.min(rows, windows.rows())) : 1);
        int height = echoHeight;
        if (height == 0 && windows.isMinibufferActive()) {
            height = minibufferRows(window, most);
            if (height <= most) window.setStart(window.buffer().begin(), false);
        }
        if (policy != T && windows.isMinibufferActive()) height = Math.max(height, window.height());
        windows.setMinibufferHeight(Math.min(height, most));
    }

    /** One more than {@code most} if there are more. Text that cannot be laid out gets a row, where painting it says why. */
    private int minibufferRows(Window window, int most) {
        try {
            TextLayout layout = layouts.of(window);
            return 1
                    + (int) layout.move(layout.rowFrom(window.buffer().begin()), most)
                            .distance();
        } catch (LispError error) {
            if (error.is(lisp, "quit")) throw error;
            return 1;
        }
    }

    private void reportWindowChanges() {
        Frame frame = windows.frame();
        if (!frame.hasNews(windows)) return;
        layouts.dropDead();
        if (hasChangeHooks(frame))
            windowChanges
                    .get()
                    .report((hook, function, arguments) ->
                            complain(hook, redisplayCalls.get().call(function, arguments)));
        else frame.noteReported(windows);
    }

    private boolean hasChangeHooks(Frame frame) {
        for (String hook : CHANGE_HOOKS) {
            if (lisp.variables().findDefault(lisp.intern(hook)) != NIL) return true;
            for (Window window : frame.windows()) if (window.buffer().isTrue(hook)) return true;
        }
        return false;
    }

    private void complain(String hook, @Nullable LispError error) {
        if (error != null) echoArea.setText(LispString.of("Error in " + hook + ": " + error.message(lisp)));
    }

    /** A hook that fails is reported, and the frame is still drawn. */
    private void runHook(Window window, String hook, Object... arguments) {
        if (!window.buffer().isTrue(hook)) return;
        try (Restore current = buffers.select(window.buffer())) {
            complain(hook, redisplayCalls.get().runHook(hook, arguments));
        }
    }
}
