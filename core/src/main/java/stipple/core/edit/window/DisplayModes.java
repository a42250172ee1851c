package stipple.core.edit.window;

import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.display.Layouts;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.LocalBindings;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The modes and commands that change how text and mode lines are shown. */
@Feature("simple")
final class DisplayModes {
    /** The kind of numbers that display-line-numbers-mode shows; see display-line-numbers. */
    @Defvar("t")
    static final String NUMBERS_TYPE = "display-line-numbers-type";

    /** Point's line in hl-line-mode. */
    @Defface("((t :inherit highlight :extend t))")
    static final String HL_LINE = "hl-line";

    /** The face of hl-line-mode's highlight. */
    @Feature("hl-line")
    @Defvar("hl-line")
    static final String FACE = "hl-line-face";

    /** A function that returns the (START . END) for hl-line-mode to highlight, or nil for nothing. Nil means point's line. */
    @Feature("hl-line")
    @Defvar
    static final String RANGE_FUNCTION = "hl-line-range-function";

    /** The overlay of hl-line-mode's highlight, or nil. */
    @Feature("hl-line")
    @Defvar(local = true)
    static final String OVERLAY = "hl-line-overlay";

    private static final List<String> WRAPPING_VARIABLES =
            List.of("line-move-visual", "truncate-lines", "truncate-partial-width-windows", "word-wrap");

    /** What these modes keep for a buffer. */
    private static final class State {
        final Map<Symbol, Object> formerWrapping = new HashMap<>();

        @Nullable
        Overlay currentLine;
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Layouts layouts;

    DisplayModes(Lisp lisp, Buffers buffers, Windows windows, Layouts layouts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.layouts = layouts;
    }

    /** Show point's line number in the mode line. */
    @MinorMode(global = true, on = true)
    void lineNumberMode(boolean unusedOn) {}

    /** Show point's column in the mode line. */
    @MinorMode(global = true)
    void columnNumberMode(boolean unusedOn) {}

    /** Show the buffer's size in the mode line. */
    @MinorMode(global = true)
    void sizeIndicationMode(boolean unusedOn) {}

    /** Switch between cutting long lines off and continuing them. A positive ARGUMENT cuts them, and any other continues them. */
    @Command(value = "P", keys = "C-x x t")
    void toggleTruncateLines(@Opt Object argument) {
        boolean on = wanted(argument, "truncate-lines");
        boolean wrapped = on && lisp.isTrue("visual-line-mode");
        if (wrapped) DisplayModes_Calls.visualLineMode(lisp, -1);
        lisp.set("truncate-lines", on);
        if (!on) for (Window window : windows.all()) if (window.shows(buffers.current())) window.setHscroll(0, true);
        lisp.message("Truncate long lines " + (on ? "enabled" : "disabled")
                + (wrapped ? " and ‘visual-line-mode’ disabled" : ""));
    }

    /** Switch between continuing long lines at a word and at the window's edge. A positive ARGUMENT chooses words. */
    @Command("P")
    void toggleWordWrap(@Opt Object argument) {
        lisp.set("word-wrap", wanted(argument, "word-wrap"));
        lisp.message("Word wrapping " + (lisp.isTrue("word-wrap") ? "enabled" : "disabled"));
    }

    /** Hide the lines that are indented by COLUMN or more; with no COLUMN, show all lines. */
    @Command(value = "P", keys = "C-x $")
    void setSelectiveDisplay(Object column) {
        Window window = windows.selected();
        int row = layouts.of(window).screenRow(window.point());
        lisp.set("selective-display", column == NIL ? NIL : prefixNumericValue(lisp, column));
        if (row >= 0 && window.shows(buffers.current())) recenter(lisp, row);
        lisp.message("selective-display set to " + lisp.value("selective-display") + ".");
    }

    /** Wrap long lines between words, and make C-a, C-e and C-k work on the window's rows. */
    @MinorMode(
            lighter = " Wrap",
            map = {
                "<remap> <kill-line> = kill-visual-line",
                "<remap> <move-beginning-of-line> = beginning-of-visual-line",
                "<remap> <move-end-of-line> = end-of-visual-line"
            })
    void visualLineMode(boolean on) {
        LocalBindings locals = buffers.current().locals();
        Map<Symbol, Object> former = state().formerWrapping;
        for (String name : WRAPPING_VARIABLES) {
            Symbol variable = lisp.intern(name);
            if (on) {
                if (!former.containsKey(variable))
                    former.put(variable, locals.has(variable) ? list(lisp.value(name)) : NIL);
                lisp.setLocal(name, !name.startsWith("truncate"));
            } else if (former.remove(variable) instanceof Cons saved) {
                lisp.setLocal(name, saved.car);
            } else {
                locals.remove(variable);
            }
        }
    }

    /** Turn visual-line-mode on. */
    @Defun
    void turnOnVisualLineMode() {
        DisplayModes_Calls.visualLineMode(lisp, 1);
    }

    /** Use visual-line-mode in every buffer. */
    @MinorMode(global = true)
    void globalVisualLineMode(boolean on) {
        everywhere("visual-line-mode", on, argument -> DisplayModes_Calls.visualLineMode(lisp, argument));
    }

    /** Show line numbers at the left of the buffer's windows. */
    @Feature("display-line-numbers")
    @Provides
    @MinorMode(name = "display-line-numbers-mode")
    void displayLineNumbersMode(boolean on) {
        lisp.set("display-line-numbers", on ? lisp.value(NUMBERS_TYPE) : NIL);
    }

    /** Use display-line-numbers-mode in every buffer. */
    @Feature("display-line-numbers")
    @MinorMode(global = true)
    void globalDisplayLineNumbersMode(boolean on) {
        everywhere(
                "display-line-numbers-mode", on, argument -> DisplayModes_Calls.displayLineNumbersMode(lisp, argument));
    }

    /** Draw a line down the window at fill-column. */
    @Feature("display-fill-column-indicator")
    @MinorMode
    void displayFillColumnIndicatorMode(boolean on) {
        lisp.set("display-fill-column-indicator", on);
    }

    /** Use display-fill-column-indicator-mode in every buffer. */
    @Feature("display-fill-column-indicator")
    @MinorMode(global = true)
    void globalDisplayFillColumnIndicatorMode(boolean on) {
        everywhere(
                "display-fill-column-indicator-mode",
                on,
                argument -> DisplayModes_Calls.displayFillColumnIndicatorMode(lisp, argument));
    }

    /** Highlight point's line. */
    @Feature("hl-line")
    @Provides
    @MinorMode
    void hlLineMode(boolean unusedOn) {
        addHook(lisp, lisp.intern("pre-redisplay-functions"), lisp.intern("hl-line-highlight"));
        DisplayModes_Calls.hlLineHighlight(lisp);
    }

    /** Use hl-line-mode in every buffer. */
    @Feature("hl-line")
    @MinorMode(global = true)
    void globalHlLineMode(boolean on) {
        everywhere("hl-line-mode", on, argument -> DisplayModes_Calls.hlLineMode(lisp, argument));
    }

    /** Move hl-line-mode's highlight to point's line, or take it away if the mode is off. */
    @Feature("hl-line")
    @Defun
    void hlLineHighlight(@Opt Object unusedWindow) {
        Buffer buffer = buffers.current();
        State state = state();
        if (!buffer.isTrue("hl-line-mode")) {
            if (state.currentLine != null) DisplayModes_Calls.hlLineUnhighlight(lisp);
            return;
        }
        if (state.currentLine == null) state.currentLine = new Overlay(false, false).put(lisp.intern("priority"), -50L);

        long from = buffer.lineStart(buffer.point());
        long to = buffer.lineStart(buffer.point(), 1);
        Object range = lisp.isTrue(RANGE_FUNCTION) ? lisp.funcall(lisp.value(RANGE_FUNCTION)) : cons(from, to);
        if (state.currentLine == null) return;
        from = range == NIL ? from : buffer.clamp(toLong(car(range)));
        to = range == NIL ? from : Math.max(from, buffer.clamp(toLong(cdr(range))));
        if (Plists.get(state.currentLine.plist(), lisp.intern("face")) != lisp.value(FACE))
            state.currentLine.put(lisp.intern("face"), lisp.value(FACE));
        buffer.setLocal(OVERLAY, state.currentLine);
        Overlay line = state.currentLine;
        if (line.buffer() != buffer || line.start() != from || line.end() != to) line.move(buffer, from, to);
    }

    /** Take hl-line-mode's highlight away until it is next moved. */
    @Feature("hl-line")
    @Defun
    void hlLineUnhighlight() {
        State state = state();
        if (state.currentLine != null) state.currentLine.delete();
        state.currentLine = null;
        lisp.set(OVERLAY, NIL);
    }

    /** Turn on, in the current buffer, each display mode whose global form is on. */
    @Defun("internal--apply-global-display-modes")
    void applyGlobalModes() {
        if (buffers.current().name().startsWith(" ")) return;
        if (lisp.isTrue("global-visual-line-mode")) DisplayModes_Calls.visualLineMode(lisp, 1);
        if (lisp.isTrue("global-display-line-numbers-mode")) DisplayModes_Calls.displayLineNumbersMode(lisp, 1);
        if (lisp.isTrue("global-display-fill-column-indicator-mode"))
            DisplayModes_Calls.displayFillColumnIndicatorMode(lisp, 1);
        if (lisp.isTrue("global-hl-line-mode")) DisplayModes_Calls.hlLineMode(lisp, 1);
    }

    private State state() {
        return buffers.current().attachment(State.class, unused -> new State());
    }

    private boolean wanted(Object argument, String variable) {
        return argument == NIL ? !lisp.isTrue(variable) : prefixNumericValue(lisp, argument) > 0;
    }

    private void everywhere(String mode, boolean on, IntConsumer command) {
        addHook(lisp, lisp.intern("after-change-major-mode-hook"), lisp.intern("internal--apply-global-display-modes"));
        for (Buffer buffer : buffers.all()) {
            if (buffer.name().startsWith(" ") || buffer.isTrue(mode) == on) continue;
            try (Restore current = buffers.select(buffer)) {
                command.accept(on ? 1 : -1);
            }
        }
    }
}
