package stipple.app.develop.debugger;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowDedicatedP;
import static stipple.core.window.WindowGeometry_Calls.setWindowMargins;
import static stipple.core.window.WindowGeometry_Calls.windowMargins;
import static stipple.core.window.WindowSelection_Calls.getBufferWindowList;
import static stipple.core.window.WindowSelection_Calls.windowList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Shows breakpoints and the current line in the buffers of source files. */
@Feature("gud")
final class SourceMarks {
    /** A marker at the line where the program has stopped, or nil. */
    @Defvar
    static final String ARROW = "gud-overlay-arrow-position";

    /** The line where the program has stopped. */
    @Defface("((t :inherit highlight :extend t))")
    static final String LINE_FACE = "gud-highlight-current-line-face";

    /** The mark of a breakpoint that is enabled. */
    @Defface("((t :foreground \"red\" :weight bold))")
    static final String ENABLED_FACE = "breakpoint-enabled";

    /** The mark of a breakpoint that is disabled. */
    @Defface("((t :inherit shadow))")
    static final String DISABLED_FACE = "breakpoint-disabled";

    /** One column for a breakpoint, and one for another mode's mark on the same line. */
    private static final int MARGIN = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Overlay currentLine = new Overlay(false, false);
    private final Set<Buffer> widened = new HashSet<>();
    private final Map<Overlay, Breakpoint> marks = new HashMap<>();
    private @Nullable Window sourceWindow;

    SourceMarks(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** In a source file while a debugger runs: a click in the left margin sets or deletes a breakpoint. */
    @MinorMode(menu = GudCommands.MENU)
    void gudMinorMode(boolean on) {
        Buffer buffer = buffers.current();
        if (!(on ? widened.add(buffer) : widened.remove(buffer))) return;
        long before = lisp.value("left-margin-width") instanceof Long now ? now : 0;
        long width = Math.max(0, before + (on ? MARGIN : -MARGIN));
        lisp.setLocal("left-margin-width", width);
        for (Window window : getBufferWindowList(lisp, buffer, NIL, T))
            setWindowMargins(lisp, window, width, cdr(windowMargins(lisp, window)));
    }

    /** Gives the buffer a margin to click in, if it has a program's source. */
    void adopt(Buffer buffer) {
        try (Restore current = buffers.select(buffer)) {
            if (!lisp.isTrue(Buffers.FILE_NAME) || lisp.isTrue("gud-minor-mode")) return;
            // A change of major mode has taken the margin away.
            widened.remove(buffer);
            if (derivedModeP(lisp, lisp.intern("prog-mode")) != NIL) SourceMarks_Calls.gudMinorMode(lisp, 1);
        }
    }

    void clear() {
        hideLine();
        showBreakpoints(List.of(), "/");
        for (Buffer buffer : List.copyOf(widened))
            if (buffer.isLive())
                try (Restore current = buffers.select(buffer)) {
                    SourceMarks_Calls.gudMinorMode(lisp, -1);
                }
        widened.clear();
    }

    void showBreakpoints(List<Breakpoint> breakpoints, String directory) {
        marks.keySet().forEach(Overlay::delete);
        marks.clear();
        Set<String> marked = new HashSet<>();
        for (Breakpoint breakpoint : breakpoints) {
            if (breakpoint.file().isEmpty()) continue;
            Buffer buffer = findBufferVisiting(lisp, expandFileNameWithin(lisp, breakpoint.file(), directory));
            if (buffer == null) continue;
            long start = startOf(buffer, breakpoint.line());
            Overlay mark = buffer.overlays().add(start, start);
            if (marked.add(start + " " + buffer.name())) mark.put(lisp.intern("before-string"), sign(breakpoint));
            marks.put(mark, breakpoint);
        }
    }

    private Object sign(Breakpoint breakpoint) {
        Object letter = propertize(
                lisp,
                breakpoint.enabled() ? "B" : "b",
                lisp.intern("face"),
                lisp.intern(breakpoint.enabled() ? ENABLED_FACE : DISABLED_FACE));
        return propertize(lisp, " ", lisp.intern("display"), list(lisp.read("(margin left-margin)"), letter));
    }

    /** The breakpoints that are marked on the position's line. */
    List<Breakpoint> breakpointsAt(Buffer buffer, long position) {
        return marks.entrySet().stream()
                .filter(mark -> buffer.equals(mark.getKey().buffer())
                        && mark.getKey().start() >= buffer.lineStart(position)
                        && mark.getKey().start() <= buffer.lineEnd(position))
                .map(Map.Entry::getValue)
                .toList();
    }

    private long startOf(Buffer buffer, long line) {
        try (Restore current = buffers.select(buffer);
                Restore narrowing = buffers.saveRestriction()) {
            buffer.widen();
            return buffer.lineStart(1, Math.max(0, line - 1));
        }
    }

    void hideLine() {
        currentLine.delete();
        if (lisp.value(ARROW) instanceof Marker arrow) arrow.clear();
        lisp.set(ARROW, NIL);
    }

    /** Shows the line, marked as the current one, without selecting its window. */
    void showLine(String file, long line) {
        hideLine();
        Marker place = visit(file, line);
        Buffer buffer = place == null ? null : place.buffer();
        if (place == null || buffer == null) return;
        lisp.set(ARROW, place);
        Object arrows = lisp.value("overlay-arrow-variable-list");
        if (memq(lisp.intern(ARROW), arrows) == NIL)
            lisp.set("overlay-arrow-variable-list", cons(lisp.intern(ARROW), arrows));
        currentLine.put(lisp.intern("face"), lisp.intern(LINE_FACE));
        currentLine.move(buffer, place.position(), buffer.clamp(buffer.lineEnd(place.position()) + 1));
    }

    /** Shows the line in the window for source, and returns its start; null if the file is not there. */
    @Nullable
    Marker visit(String file, long line) {
        if (getFileBuffer(lisp, file) == null && !fileRegularP(lisp, file)) return null;
        Buffer buffer = buffers.resolve(findFileNoselect(lisp, file, true));
        adopt(buffer);
        long start = startOf(buffer, line);
        if (buffer.clamp(start) != start) buffer.widen();
        buffer.setPoint(start);
        if (windowFor(buffer) instanceof Window window) {
            window.setPoint(start);
            sourceWindow = window;
        }
        return new Marker(buffer, start, false);
    }

    private Object windowFor(Buffer buffer) {
        Window showing = windows.showing(buffer);
        if (showing != null) return showing;
        List<Window> candidates = new ArrayList<>(windowList(lisp));
        if (sourceWindow != null && candidates.contains(sourceWindow)) candidates.add(0, sourceWindow);
        for (Window window : candidates)
            if ((window.equals(sourceWindow)
                            || buffers.orCurrent(windowBuffer(lisp, window)).isTrue(Buffers.FILE_NAME))
                    && !buffers.orCurrent(windowBuffer(lisp, window)).isTrue(Session.OWNED)
                    && windowDedicatedP(lisp, window) == NIL) {
                setWindowBuffer(lisp, window, buffer);
                return window;
            }
        return Conversions.toLisp(displayBuffer(lisp, buffer, lisp.read("(nil (inhibit-same-window . t))")));
    }

    /** Makes this the window for source, and returns the buffer that belongs in it, if there is one. */
    @Nullable
    Buffer useWindow(Window window) {
        sourceWindow = window;
        if (currentLine.buffer() != null) return currentLine.buffer();
        return buffers.all().stream().filter(widened::contains).findFirst().orElse(null);
    }
}
