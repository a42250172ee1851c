package stipple.app.develop.debugger;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineNumberAtPos;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.T;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The buffers that list the stack, the locals, the breakpoints and the rest. */
@Feature("gdb-mi")
final class Panels {
    private static final class Listing {
        List<PanelRows.Row> rows = List.of();
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;

    Panels(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /** The stack of the program being debugged. RET or a click selects a frame. */
    @MajorMode(value = "Frames", parent = "special-mode", menu = "(\"Frames\" [\"Select\" gdb-select-frame])")
    void gdbFramesMode() {}

    /** The watched expressions and the selected frame's variables. RET changes a value, and D ends a watch. */
    @MajorMode(
            value = "Locals",
            parent = "special-mode",
            menu = "(\"Locals\" [\"Change Value...\" gdb-edit-locals-value] [\"Stop Watching\" gdb-var-delete])")
    void gdbLocalsMode() {}

    /** The breakpoints. RET or a click shows one, SPC turns it off or on, and D deletes it. */
    @MajorMode(value = "Breakpoints", parent = "special-mode", menu = """
            ("Breakpoints" ["Show" gdb-goto-breakpoint] ["Turn Off or On" gdb-toggle-breakpoint]
             ["Delete" gdb-delete-breakpoint])""")
    void gdbBreakpointsMode() {}

    /** The program's threads. RET or a click selects one. */
    @MajorMode(value = "Threads", parent = "special-mode", menu = "(\"Threads\" [\"Select\" gdb-select-thread])")
    void gdbThreadsMode() {}

    /** The processor's registers in the selected frame. */
    @MajorMode(value = "Registers", parent = "special-mode")
    void gdbRegistersMode() {}

    /** The instructions from where the selected frame has stopped. */
    @MajorMode(value = "Disassembly", parent = "special-mode")
    void gdbDisassemblyMode() {}

    /** The session's buffer for the topic, which is filled as soon as the debugger answers. */
    Buffer open(Session session, Topic topic) {
        if (!(session.dialogue instanceof GdbDialogue) && topic.compareTo(Topic.LOCALS) > 0)
            throw LispError.userError("Only gdb can show that");
        String title = topic == Topic.STACK ? "stack frames" : topic.name().toLowerCase(Locale.ROOT);
        Buffer buffer = buffers.getOrCreate("*" + title + " of " + session.target + "*");
        if (!buffer.equals(session.panels.put(topic, buffer)))
            try (Restore current = buffers.select(buffer)) {
                switch (topic) {
                    case FRAME, STACK -> Panels_Calls.gdbFramesMode(lisp);
                    case LOCALS -> Panels_Calls.gdbLocalsMode(lisp);
                    case BREAKPOINTS -> Panels_Calls.gdbBreakpointsMode(lisp);
                    case THREADS -> Panels_Calls.gdbThreadsMode(lisp);
                    case REGISTERS -> Panels_Calls.gdbRegistersMode(lisp);
                    case DISASSEMBLY -> Panels_Calls.gdbDisassemblyMode(lisp);
                }
                lisp.setLocal(Session.OWNED, T);
                lisp.setLocal("truncate-lines", T);
                lisp.setLocal("buffer-undo-list", T);
                lisp.setLocal("revert-buffer-function", JavaFunction.running("gdb-update", session.dialogue::refresh));
            }
        session.dialogue.refresh();
        return buffer;
    }

    void fill(Buffer buffer, List<PanelRows.Row> rows) {
        Listing listing = buffer.attachment(Listing.class, unused -> new Listing());
        if (listing.rows.equals(rows)) return;
        listing.rows = rows;
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.widen();
            long line = buffer.newlinesBetween(1, buffer.point());
            Map<Window, Long> lines = new HashMap<>();
            for (Window window : windows.all())
                if (window.shows(buffer)) lines.put(window, buffer.newlinesBetween(1, window.point()));
            eraseBuffer(lisp);
            for (PanelRows.Row row : rows) insert(buffer, row);
            buffer.setPoint(buffer.lineStart(1, line));
            lines.forEach((window, its) -> window.setPoint(buffer.lineStart(1, its)));
            setBufferModifiedP(lisp, false);
        }
    }

    private void insert(Buffer buffer, PanelRows.Row row) {
        long start = buffer.point();
        buffer.insert(row.text().replace('\n', ' ') + "\n");
        Symbol face = lisp.intern("face");
        putTextProperty(lisp, start, start + row.nameLength(), face, lisp.intern("font-lock-variable-name-face"));
        if (row.current()) putTextProperty(lisp, start, buffer.point() - 1, face, lisp.intern("bold"));
    }

    /** What the current buffer lists on the line of point. */
    MiValue subjectAtPoint() {
        Buffer buffer = buffers.current();
        Listing listing = buffer.existingAttachment(Listing.class);
        long line = lineNumberAtPos(lisp, buffer.point(), true) - 1;
        if (listing == null || line >= listing.rows.size()) throw LispError.userError("Nothing is listed on this line");
        return listing.rows.get((int) line).subject();
    }
}
