package stipple.app.system.term;

import static stipple.app.system.term.TermKeys_Calls.termSendString;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** The mode of a terminal's buffer, and the choice of who gets the keys. */
@Feature("term")
@Provides
final class TermMode {
    static final String KEY = "term-mode-map: ";

    /** Marks a newline that only ends a full row. */
    static final String WRAP_PROPERTY = "term-line-wrap";

    /** Non-nil makes a terminal's buffer read-only in char mode. */
    @Defvar("t")
    static final String READ_ONLY = "term-char-mode-buffer-read-only";

    static final String MENU = """
            ("Terminal" ["Char Mode" term-char-mode :style radio :selected (term-in-char-mode)]
             ["Line Mode" term-line-mode :style radio :selected (term-in-line-mode)]
             ["Pause after Each Page" term-pager-toggle :style toggle :selected (term-pager-enabled)]
             ["Paste" term-paste] ["Send a Password..." term-send-invisible] "--"
             ["Interrupt" term-interrupt-subjob] ["Stop" term-stop-subjob] ["Quit" term-quit-subjob]
             ["Kill" term-kill-subjob] ["End of Input" term-send-eof])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final TermDisplay display;

    TermMode(Lisp lisp, Buffers buffers, Processes processes, TermDisplay display) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.display = display;
    }

    /**
     * A terminal. In char mode the program gets every key but C-c, which stands for C-x; C-c C-c sends a C-c. C-c C-j goes
     * to line mode, where the buffer is text to move in and RET sends a line, and C-c C-k returns.
     */
    @MajorMode(value = "Term", map = "C-c C-w = backward-kill-word", menu = MENU)
    void termMode() {
        TermSession session = buffers.current().attachment(TermSession.class, TermSession::new);
        session.charMode = false;
        for (String option :
                List.of("truncate-lines", "truncate-partial-width-windows", "word-wrap", "show-trailing-whitespace"))
            lisp.setLocal(option, NIL);
        lisp.setLocal("scroll-margin", 0);
        lisp.setLocal("scroll-conservatively", 101);
        lisp.setLocal("face-remapping-alist", lisp.read("((nobreak-space) (nobreak-hyphen))"));
        lisp.setLocal("filter-buffer-substring-function", lisp.intern("term--unwrapped-substring"));
        addHook(lisp, lisp.intern("window-configuration-change-hook"), lisp.intern("term--fit"), NIL, true);
        lisp.setLocal("mode-line-process", lisp.read("(\": \" (:eval (term--status)) \" %s\")"));
    }

    /** Give every key but C-c to the program, after any input that has been typed. */
    @Command(keys = {KEY + "C-c C-k", TermKeys.ESCAPED + "C-k"})
    void termCharMode() {
        TermSession session = session();
        if (session.charMode) return;
        LispProcess process = process();
        String typed = takeInput(session);
        setMode(session, true);
        if (!typed.isEmpty()) termSendString(lisp, process, LispString.of(typed));
    }

    /** Give the keys to the editor. RET sends what has been typed at the end. */
    @Command(keys = {KEY + "C-c C-j", TermKeys.ESCAPED + "C-j"})
    void termLineMode() {
        if (session().charMode) setMode(session(), false);
    }

    /** Return t if the current buffer is a terminal in char mode. */
    @Defun
    boolean termInCharMode() {
        TermSession session = buffers.current().existingAttachment(TermSession.class);
        return session != null && session.charMode;
    }

    /** Return t unless the current buffer is a terminal in char mode. */
    @Defun
    boolean termInLineMode() {
        return !TermMode_Calls.termInCharMode(lisp);
    }

    void setMode(TermSession session, boolean charMode) {
        if (charMode) session.buffer.setPoint(session.buffer.clamp(session.anchor.position()));
        session.charMode = charMode;
        lisp.setLocal(EditPath.READ_ONLY, charMode && lisp.isTrue(READ_ONLY));
        display.update(session);
        chooseKeys(session);
    }

    /** Removes the unsent input from the buffer, and returns it. */
    String takeInput(TermSession session) {
        Buffer buffer = session.buffer;
        buffer.widen();
        String typed = buffer.text(session.end.position(), buffer.end());
        if (!typed.isEmpty()) buffer.delete(session.end.position(), buffer.end());
        return typed;
    }

    void chooseKeys(TermSession session) {
        Object map = lisp.value(
                session.isPaused() ? TermOutput.PAUSED_MAP : session.charMode ? TermKeys.RAW_MAP : "term-mode-map");
        List<Object> above = new ArrayList<>();
        if (session.charMode && session.escapesWithControlX)
            above.add(list(lisp.intern("keymap"), cons((long) ('X' & 0x1F), lisp.value(TermKeys.ESCAPE_MAP))));
        if (session.charMode && session.screen.tracksMouse()) above.add(lisp.value(TermMouse.MOUSE_MAP));
        else if (session.charMode && session.screen.isAlternate()) above.add(lisp.value(TermMouse.WHEEL_MAP));
        useLocalMap(lisp, above.isEmpty() ? map : makeComposedKeymap(lisp, listOf(above), map));
    }

    TermSession session() {
        return TermSession.of(buffers.current());
    }

    LispProcess process() {
        LispProcess process = processes.getBufferProcess(session().buffer);
        if (process == null || !process.isLive()) throw LispError.userError("Current buffer has no process");
        return process;
    }

    /** Return what the mode line says of the terminal's modes. */
    @Defun("term--status")
    Object status() {
        TermSession session = session();
        return list(
                session.charMode ? button("char", "term-line-mode") : button("line", "term-char-mode"),
                session.paging ? list(" ", button("page", "term-pager-toggle")) : NIL,
                session.isPaused() ? list(" ", button("**MORE**", "term-pager-page")) : NIL);
    }

    /** A word of the mode line that runs the command in its window when it is clicked. */
    LispString button(String label, String command) {
        Object click = lisp.read("(lambda (event) (interactive \"e\") (select-window (posn-window (event-start event)))"
                + " (call-interactively '" + command + "))");
        return propertize(
                lisp,
                label,
                lisp.intern("mouse-face"),
                lisp.intern("mode-line-highlight"),
                lisp.intern("local-map"),
                list(
                        lisp.intern("keymap"),
                        list(
                                lisp.intern("mode-line"),
                                lisp.intern("keymap"),
                                cons(lisp.intern("down-mouse-1"), lisp.intern("ignore")),
                                cons(lisp.intern("mouse-1"), click))));
    }

    /** Return the text from START to END without the newlines that only end a full row. With DELETE, delete it. */
    @Defun("term--unwrapped-substring")
    LispString unwrappedSubstring(long start, long end, @Opt boolean delete) {
        Buffer buffer = buffers.current();
        LispString text = buffer.substring(Math.min(start, end), Math.max(start, end));
        if (delete) buffer.delete(Math.min(start, end), Math.max(start, end));
        LispStringBuilder joined = new LispStringBuilder();
        Symbol wrap = lisp.intern(WRAP_PROPERTY);
        int from = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.get(i) != '\n' || Plists.get(text.properties().plistAt(i), wrap) == NIL) continue;
            joined.append(text.substring(from, i));
            from = i + 1;
        }
        return joined.append(text.substring(from, text.length())).build();
    }
}
