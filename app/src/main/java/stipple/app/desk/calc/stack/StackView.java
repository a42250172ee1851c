package stipple.app.desk.calc.stack;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.WindowFunctions_Calls.setWindowPoint;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowGeometry_Calls.windowBodyHeight;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.session.ModeVariables;
import stipple.app.desk.calc.value.Expr;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** The buffer that shows the stack. */
@Feature("calc")
public final class StackView {
    public static final String BUFFER = "*Calculator*";

    /** Whether Calc shows a heading above its stack. */
    @Defvar("t")
    static final String BANNER = "calc-show-banner";

    private static final int WIDTH_WITHOUT_WINDOW = 80;

    private final Lisp lisp;
    private final Buffers buffers;
    private final CalcStack stack;
    private final StackLayout layout;
    private final List<Long> entryEnds = new ArrayList<>();
    private IdentityHashMap<Expr, List<String>> written = new IdentityHashMap<>();
    private List<Object> writtenUnder = List.of();

    StackView(Lisp lisp, Buffers buffers, CalcStack stack, StackLayout layout) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.stack = stack;
        this.layout = layout;
    }

    public Buffer buffer() {
        Buffer found = buffers.find(BUFFER);
        if (found != null) return found;
        Buffer made = buffers.getOrCreate(BUFFER);
        try (Restore current = buffers.select(made)) {
            CalcModes_Calls.calcMode(lisp);
        }
        return made;
    }

    /** The level of the entry at a position, or 0 below the top one. */
    public int levelAt(long position) {
        return (int) entryEnds.stream().filter(end -> end > position).count();
    }

    /** The level of the entry at point; 1 below the top one, or in another buffer. */
    public int levelAtPoint() {
        return buffers.current() == buffer() ? Math.max(1, levelAt(buffer().point())) : 1;
    }

    void redraw(Calc calc) {
        Buffer buffer = buffer();
        Window window = getBufferWindow(lisp, buffer);
        int width = window == null ? WIDTH_WITHOUT_WINDOW : windowBodyWidth(lisp, window);
        List<Object> modes = Stream.concat(ModeVariables.NAMES.stream(), StackLayout.NAMES.stream())
                .map(lisp::value)
                .toList();
        if (!modes.equals(writtenUnder)) written.clear();
        writtenUnder = modes;
        IdentityHashMap<Expr, List<String>> kept = new IdentityHashMap<>();
        List<String> entries = new ArrayList<>();
        for (Expr entry : stack.all()) {
            List<String> lines = written.computeIfAbsent(entry, value -> layout.lines(calc, value));
            kept.put(entry, lines);
            entries.add(layout.placed(lines, stack.size() - entries.size(), width));
        }
        written = kept;
        show(buffer, entries, layout.placed(List.of("."), 0, width));
        if (window == null) return;
        long rows = windowBodyHeight(lisp, window);
        setWindowStart(lisp, window, buffer.lineStart(buffer.point(), 1 - rows), true);
        setWindowPoint(lisp, window, buffer.point());
    }

    private void show(Buffer buffer, List<String> entries, String topMark) {
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.widen();
            buffer.replace(buffer.begin(), buffer.end(), String.join("", entries) + topMark);
            buffer.setPoint(buffer.end() - 2);
            buffer.setLocal(
                    "header-line-format", lisp.isTrue(BANNER) ? LispString.of("--- Calc: ? for help ---") : NIL);
        }
        entryEnds.clear();
        long end = buffer.begin();
        for (String entry : entries) {
            end += entry.codePointCount(0, entry.length());
            entryEnds.add(end);
        }
    }
}
