package stipple.app.kit.comint;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.lisp.builtin.StringFunctions_Calls.substringNoProperties;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Writes a program's output into its buffer as a simple terminal would show it. */
@Feature("ansi-color")
@Provides
public final class ProcessOutput {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Lazy<Windows> windows;

    /** What one buffer remembers between pieces of output. */
    private static final class Printing {
        final AnsiText colors;
        /** A carriage return has come, and the next character decides whether it restarts the line. */
        boolean returned;

        Printing(Lisp lisp) {
            colors = new AnsiText(lisp);
        }
    }

    ProcessOutput(Lisp lisp, Buffers buffers, Lazy<Windows> windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** The environment for a program whose output is shown here: it has colours, but no cursor to move. */
    public Object environment(String client) {
        int columns = windows.get().selectedOrdinary().bodyWidth();
        return listOf(
                List.of(
                        "TERM=dumb",
                        "TERMCAP=",
                        "COLUMNS=" + columns,
                        "PAGER=cat",
                        "GIT_PAGER=cat",
                        "INSIDE_EMACS=stipple," + client),
                lisp.value("process-environment"));
    }

    /** Forgets the colours and any unfinished sequence of an earlier program in the buffer. */
    public void reset(Buffer buffer) {
        Printing printing = buffer.attachment(Printing.class, unused -> new Printing(lisp));
        printing.colors.reset();
        printing.returned = false;
    }

    /**
     * Inserts the output at the mark, which must be in the current buffer, and returns where the new text starts. A
     * carriage return restarts the line and a backspace erases, but neither reaches before {@code floor}. Point and
     * windows that were at the mark follow it.
     */
    public long insert(Marker mark, LispString output, long floor) {
        Buffer buffer = buffers.current();
        Printing printing = buffer.attachment(Printing.class, unused -> new Printing(lisp));
        List<Window> following = new ArrayList<>();
        for (Window window : windows.get().all())
            if (window.shows(buffer) && window.point() == mark.position()) following.add(window);
        Marker point = new Marker(buffer, buffer.point(), true);
        long start = mark.position();
        try (Restore narrowing = buffers.saveRestriction();
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.widen();
            buffer.setPoint(start);
            LispString text = printing.colors.convert(output);
            int from = 0;
            for (int i = 0; i <= text.length(); i++) {
                int c = i < text.length() ? text.get(i) : -1;
                if (c != '\r' && c != '\b' && c != -1) continue;
                if (from < i) {
                    if (printing.returned && text.get(from) != '\n')
                        start = Math.min(start, eraseBack(Long.MAX_VALUE, floor));
                    printing.returned = false;
                    buffer.insert(text.substring(from, i));
                }
                if (c == '\b') start = Math.min(start, eraseBack(1, floor));
                printing.returned |= c == '\r';
                from = i + 1;
            }
            mark.set(buffer, buffer.point());
        }
        buffer.setPoint(point.position());
        point.clear();
        for (Window window : following) window.setPoint(mark.position());
        return start;
    }

    private long eraseBack(long count, long floor) {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        buffer.delete(Math.min(point, Math.max(point - count, Math.max(floor, buffer.lineStart(point)))), point);
        return buffer.point();
    }

    /** Return TEXT with its colour sequences turned into faces, and other escape sequences left out. */
    @Defun
    LispString ansiColorApply(LispString text) {
        return new AnsiText(lisp).convert(text);
    }

    /** Return TEXT without its escape sequences. */
    @Defun
    Object ansiColorFilterApply(LispString text) {
        return substringNoProperties(lisp, ProcessOutput_Calls.ansiColorApply(lisp, text));
    }

    /** Turn the colour sequences from START to END into faces, and delete all escape sequences; with PRESERVE, hide them. */
    @Defun
    void ansiColorApplyOnRegion(long start, long end, @Opt boolean preserve) {
        LispString text = buffers.current().substring(start, end);
        if (!preserve) {
            rewrite(start, end, ProcessOutput_Calls.ansiColorApply(lisp, text));
            return;
        }
        long origin = Math.min(start, end);
        int[] shown = {0};
        new AnsiText(lisp).scan(text, (from, to, face) -> {
            cover(origin + shown[0], origin + from, "invisible", T);
            cover(origin + from, origin + to, "face", face);
            shown[0] = to;
        });
    }

    private void cover(long start, long end, String property, Object value) {
        lisp.pollQuit();
        if (start < end && value != NIL) overlayPut(lisp, makeOverlay(lisp, start, end), lisp.intern(property), value);
    }

    /** Delete the escape sequences from START to END. */
    @Defun
    void ansiColorFilterRegion(long start, long end) {
        rewrite(
                start,
                end,
                toLispString(ProcessOutput_Calls.ansiColorFilterApply(
                        lisp, buffers.current().substring(start, end))));
    }

    private void rewrite(long start, long end, LispString text) {
        if (text.length() != Math.abs(end - start))
            buffers.current().replace(Math.min(start, end), Math.max(start, end), text);
    }
}
