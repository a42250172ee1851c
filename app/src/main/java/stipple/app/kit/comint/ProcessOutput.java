package stipple.app.kit.comint;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Writes a program's output into its buffer as a simple terminal would show it. */
@Feature("comint")
public final class ProcessOutput {
    /** Non-nil leaves carriage returns and backspaces in a program's output as they are. */
    @Defvar
    static final String LITERAL = "comint-inhibit-carriage-motion";

    /** The value of TERM for programs that run in a buffer. */
    @Defvar("\"dumb\"")
    static final String TERMINAL = "comint-terminfo-terminal";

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
        return listOf(
                toList(ProcessOutput_Calls.comintTermEnvironment(lisp)),
                listOf(
                        List.of("PAGER=cat", "GIT_PAGER=cat", "INSIDE_EMACS=stipple," + client),
                        lisp.value("process-environment")));
    }

    /** Return the "NAME=VALUE" strings that describe the terminal to a program that runs in a buffer. */
    @Defun
    Object comintTermEnvironment() {
        return list(
                "TERM=" + lisp.textValue(TERMINAL),
                "TERMCAP=",
                "COLUMNS=" + windows.get().selectedOrdinary().bodyWidth());
    }

    /** The texts of the OSC sequences in the buffer's latest output, each only once. */
    List<String> takeCommands(Buffer buffer) {
        List<String> waiting = buffer.attachment(Printing.class, unused -> new Printing(lisp)).colors.commands;
        List<String> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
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
     * windows that were at the mark follow it. {@code colors} is as `ansi-color-for-comint-mode'.
     */
    public long insert(Marker mark, LispString output, long floor, Object colors) {
        Buffer buffer = buffers.current();
        boolean literal = lisp.isTrue(LITERAL);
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
            LispString text = colors == NIL ? output : printing.colors.convert(output);
            if (isSymbol(colors, "filter")) text = text.substringWithoutProperties(0, text.length());
            int from = 0;
            for (int i = 0; i <= text.length(); i++) {
                int c = i < text.length() ? text.get(i) : -1;
                if (c != -1 && (literal || (c != '\r' && c != '\b'))) continue;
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

    /** Does to text that was inserted with its sequences what {@link #insert} would have done with them. */
    public void colorRegion(long from, long to, Object colors) {
        if (colors == NIL || from >= to) return;
        Buffer buffer = buffers.current();
        Symbol property = lisp.intern("font-lock-face");
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            strip(
                    buffer.attachment(Printing.class, unused -> new Printing(lisp)).colors,
                    from,
                    to,
                    false,
                    (start, end, face) -> {
                        if (!isSymbol(colors, "filter"))
                            buffer.changeProperties(start, end, plist -> Plists.with(plist, property, face));
                    });
        }
    }

    /** Gives a face to a part of the current buffer. */
    interface Painter {
        void paint(long start, long end, Object face);
    }

    /** Deletes the sequences, but an unfinished last one if it may be continued, and returns where the text before that ends. */
    long strip(AnsiText colors, long from, long to, boolean continues, Painter painter) {
        Buffer buffer = buffers.current();
        record Stretch(int from, int to, Object face) {}
        List<Stretch> stretches = new ArrayList<>();
        LispString text = buffer.plainSubstring(from, to);
        colors.scan(text, (start, end, face) -> stretches.add(new Stretch(start, end, face)));
        int limit = text.length() - (continues ? colors.unfinished() : 0);
        long at = from;
        int done = 0;
        for (Stretch stretch : stretches) {
            lisp.pollQuit();
            int start = Math.min(limit, stretch.from());
            if (start > done) buffer.delete(at, at + start - done);
            done = Math.min(limit, stretch.to());
            if (done > start && stretch.face() != NIL) painter.paint(at, at + done - start, stretch.face());
            at += done - start;
        }
        return at;
    }
}
