package stipple.app.system.term;

import static stipple.core.edit.window.ScreenLines_Calls.lineNumberDisplayWidth;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.process.ProcessFunctions_Calls.setProcessWindowSize;
import static stipple.core.window.WindowGeometry_Calls.windowMaxCharsPerLine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;
import stipple.core.window.Window;
import stipple.core.window.Windows;
import stipple.tty.escape.StyledText;

/** Keeps a terminal's buffer like its screen, and its size like its windows'. */
@Feature("term")
final class TermDisplay {
    /** How many lines a terminal keeps above its screen; 0 keeps them all. */
    @Defvar("8192")
    static final String MOST_LINES = "term-buffer-maximum-size";

    /** Which windows return to a terminal's cursor when output comes: nil for none, `this', `others', or t or `all'. */
    @Defvar
    static final String ON_OUTPUT = "term-scroll-to-bottom-on-output";

    private static final long STAYS = -1;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Processes processes;
    private final EditPath edits;
    private final TermFaces faces;

    TermDisplay(Lisp lisp, Buffers buffers, Windows windows, Processes processes, EditPath edits, TermFaces faces) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.processes = processes;
        this.edits = edits;
        this.faces = faces;
    }

    /** Fit the current buffer's terminal to its windows. */
    @Defun("term--fit")
    void fitCurrent() {
        TermSession session = buffers.current().existingAttachment(TermSession.class);
        if (session == null || processes.getBufferProcess(session.buffer) == null) return;
        fit(session);
        update(session);
    }

    /** The terminal is as large as the smallest of its windows. */
    void fit(TermSession session) {
        List<Window> showing = windowsOf(session);
        if (!showing.isEmpty()) fitTo(session, showing);
    }

    void fitTo(TermSession session, List<Window> showing) {
        int columns = Integer.MAX_VALUE;
        int rows = Integer.MAX_VALUE;
        for (Window window : showing) {
            columns = Math.min(columns, windowMaxCharsPerLine(lisp, window) - numberColumns(window));
            rows = Math.min(rows, window.bodyHeight());
        }
        LispProcess process = processes.getBufferProcess(session.buffer);
        if (session.screen.resize(columns, rows) && process != null) tellSize(session, process);
    }

    int numberColumns(Window window) {
        if (!window.isLive() || !window.buffer().isTrue("display-line-numbers")) return 0;
        try (Restore selected = windows.selectTemporarily(window)) {
            return toInt(toLisp(lineNumberDisplayWidth(lisp, true)));
        }
    }

    void tellSize(TermSession session, LispProcess process) {
        setProcessWindowSize(lisp, process, session.screen.rows(), session.screen.columns());
    }

    private List<Window> windowsOf(TermSession session) {
        return windows.all().stream()
                .filter(window -> window.shows(session.buffer))
                .toList();
    }

    /** Brings the buffer, which is the current one, up to date. Windows that have been scrolled back stay there. */
    void update(TermSession session) {
        Buffer buffer = session.buffer;
        long ownOffset = offset(session, buffer.point(), false);
        Map<Window, Long> offsets = new HashMap<>();
        for (Window window : windowsOf(session))
            offsets.put(window, offset(session, window.point(), follows(session, window)));
        // The positions that undo has recorded for the input are about to be wrong.
        if (lisp.value("buffer-undo-list") != T) lisp.set("buffer-undo-list", NIL);
        try (Restore narrowing = buffers.saveRestriction();
                Restore region = lisp.bind(EditPath.DEACTIVATE_MARK, NIL);
                Restore silent = edits.silently(buffer)) {
            buffer.widen();
            write(session);
            trim(session);
        }
        session.shownTick = buffer.contents().charsTick();
        long anchor = session.anchor.position();
        LispProcess process = processes.getBufferProcess(buffer);
        if (process != null) process.mark().set(buffer, anchor);
        if (ownOffset != STAYS) buffer.setPoint(buffer.clamp(anchor + ownOffset));
        offsets.forEach((window, offset) -> {
            if (offset != STAYS) show(session, window, anchor + offset);
        });
    }

    /** Returns the selected window, or else the buffer's point, to the cursor. */
    void goToCursor(TermSession session) {
        session.buffer.setPoint(session.buffer.clamp(session.anchor.position()));
        if (windows.selected().shows(session.buffer)) show(session, windows.selected(), session.anchor.position());
    }

    private static void show(TermSession session, Window window, long point) {
        window.setPoint(session.buffer.clamp(point));
        window.setStart(session.buffer.clamp(session.home.position()), false);
    }

    private boolean follows(TermSession session, Window window) {
        if (lisp.isTrue(ON_OUTPUT) && !isSymbol(lisp.value(ON_OUTPUT), window.isSelected() ? "others" : "this"))
            return true;
        return session.charMode && window.start() >= session.home.position() && !lisp.isTrue("mark-active");
    }

    /** How far after the anchor a point is to be afterwards. */
    private static long offset(TermSession session, long point, boolean follows) {
        long offset = point - session.anchor.position();
        if (offset == 0 || (offset > 0 && !session.charMode)) return offset;
        return follows ? 0 : STAYS;
    }

    /** Replaces only what differs, so that markers stay with their text as it scrolls. */
    private void write(TermSession session) {
        Buffer buffer = session.buffer;
        StyledText text = session.scrolledOff;
        int historyLength = text.length();
        int cursor = session.screen.appendTo(text);
        long home = session.home.position();
        long end = Math.max(home, session.end.position());
        boolean intact = session.shownTick == buffer.contents().charsTick()
                || buffer.text(home, end).equals(session.shown.toString());
        int prefix = intact ? text.commonPrefix(session.shown) : 0;
        int suffix = intact ? text.commonSuffix(session.shown, prefix) : 0;
        if (home + prefix < end - suffix || prefix < text.length() - suffix)
            buffer.replace(home + prefix, end - suffix, faces.convert(text, prefix, text.length() - suffix));
        session.home.set(buffer, home + historyLength);
        session.end.set(buffer, home + text.length());
        session.anchor.set(buffer, home + (session.charMode ? cursor : text.length()));
        session.shown = text.from(historyLength);
        text.clear();
    }

    private void trim(TermSession session) {
        Buffer buffer = session.buffer;
        long home = session.home.position();
        long most = lisp.value(MOST_LINES) instanceof Long lines ? lines : 0;
        if (session.historyUnwanted) buffer.delete(1, home);
        else if (most > 0 && buffer.newlinesBetween(1, home) > most) buffer.delete(1, buffer.lineStart(home, -most));
        session.historyUnwanted = false;
    }
}
