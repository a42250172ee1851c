package stipple.app.develop.vc;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.primitives.PointMotion_Calls.beginningOfLine;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindowsOn;

import java.util.List;
import java.util.function.Function;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The editor of a commit's message. */
@Feature("log-edit")
@Provides
final class LogEdit {
    /** Functions run when the log editor has been set up for a new message. */
    @Defvar
    static final String HOOK = "log-edit-hook";

    /** Functions run when a message is finished, before it is used. */
    @Defvar
    static final String DONE_HOOK = "log-edit-done-hook";

    /** The function that `log-edit-done' calls. */
    @Defvar(local = true)
    static final String CALLBACK = "log-edit-callback";

    /** A function that returns the files that the message is about. */
    @Defvar(local = true)
    static final String LIST_FILES = "log-edit-listfun";

    /** A function that shows the changes that the message is about. */
    @Defvar(local = true)
    static final String DIFF = "log-edit-diff-function";

    /** The first line of a commit's message. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String SUMMARY = "log-edit-summary";

    /** The name of a header in the log editor. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String HEADER = "log-edit-header";

    private static final String FILES_BUFFER = "*log-edit-files*";
    private static final String HEADERS = "\\(?:Summary\\|Author\\|Date\\|Amend\\|Sign-Off\\|No-Verify\\):";

    private static final String MENU = """
            ("Log-Edit"
             ["Commit" log-edit-done] ["Cancel" log-edit-kill-buffer]
             "--"
             ["Show the Changes" log-edit-show-diff] ["List the Files" log-edit-show-files]
             ["List the Changed Definitions" log-edit-generate-changelog-from-diff]
             ["Insert from ChangeLog" log-edit-insert-changelog]
             "--"
             ["Amend the Last Commit" vc-git-log-edit-toggle-amend] ["Sign Off" vc-git-log-edit-toggle-signoff]
             ["Skip the Hooks" vc-git-log-edit-toggle-no-verify]
             "--"
             ["Previous Message" log-edit-previous-comment] ["Next Message" log-edit-next-comment]
             ["Search Earlier Messages..." log-edit-comment-search-backward])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final MessageHistory history;

    LogEdit(Lisp lisp, Buffers buffers, Caret caret, MessageHistory history) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.history = history;
    }

    /** Write a commit's message. C-c C-c commits, C-c C-k cancels, C-c C-d shows the changes, and M-p brings back earlier messages. */
    @MajorMode(value = "Log-Edit", parent = "text-mode", menu = MENU)
    void logEditMode() {
        lisp.setLocal(
                "font-lock-defaults",
                list(
                        list(
                                list("^" + HEADERS, 0L, list(lisp.intern("quote"), lisp.intern(HEADER))),
                                list("^Summary:\\(.*\\)", 1L, list(lisp.intern("quote"), lisp.intern(SUMMARY)))),
                        T));
        lisp.setLocal("paragraph-separate", HEADERS + "\\|[ \t\f]*$");
        lisp.setLocal("paragraph-start", HEADERS + "\\|[ \t\f]*$\\|[-*] ");
    }

    /**
     * Let the user write a message in BUFFER, by default the current one, and call CALLBACK at C-c C-c. With SETUP it
     * starts empty. PARAMETERS is an alist of variables to set there, such as `log-edit-listfun'. MODE is the major mode.
     */
    @Defun
    void logEdit(Object callback, @Opt boolean setup, Object parameters, Object buffer, Object mode) {
        if (buffer != NIL) popToBuffer(lisp, buffer);
        Buffer log = buffers.current();
        if (setup) history.remember(LogMessage.parse(log.rope().toString()).text());
        if (mode == NIL) LogEdit_Calls.logEditMode(lisp);
        else lisp.funcall(mode);
        lisp.setLocal(CALLBACK, callback);
        for (Object parameter : toList(parameters)) lisp.setLocal(symbolName(car(parameter)), cdr(parameter));
        if (setup) {
            eraseBuffer(lisp);
            setText(log, "");
            lisp.runHook(HOOK);
        }
        lisp.message("Write the message. C-c C-c commits, C-c C-k cancels, C-c C-d shows the changes");
    }

    /** Replaces the message, keeps the headers, and leaves point at the end of the summary. */
    static void setText(Buffer log, String text) {
        log.widen();
        String written = new LogMessage(LogMessage.parse(log.rope().toString()).headers(), text).written();
        log.replace(log.begin(), log.end(), written);
        log.setPoint(log.lineEnd(1 + written.codePointCount(0, written.indexOf(LogMessage.SUMMARY))));
    }

    static void close(Lisp lisp, Buffer log) {
        if (toLisp(getBuffer(lisp, FILES_BUFFER)) instanceof Buffer files) quitWindowsOn(lisp, files, true);
        quitWindowsOn(lisp, log);
        killBuffer(lisp, log);
    }

    private Object required(String variable) {
        if (!lisp.isTrue(variable)) throw LispError.userError("This message belongs to no commit");
        return lisp.value(variable);
    }

    /** Finish the message, and commit. */
    @Command(keys = "log-edit-mode-map: C-c C-c")
    void logEditDone() {
        Object callback = required(CALLBACK);
        lisp.runHook(DONE_HOOK);
        history.remember(LogMessage.parse(buffers.current().rope().toString()).text());
        lisp.funcall(callback);
    }

    /** Give up this commit. M-p brings its message back in the next. */
    @Command(keys = "log-edit-mode-map: C-c C-k")
    void logEditKillBuffer() {
        required(CALLBACK);
        history.remember(LogMessage.parse(buffers.current().rope().toString()).text());
        close(lisp, buffers.current());
    }

    /** Show the changes that are to be committed. */
    @Command(keys = "log-edit-mode-map: C-c C-d")
    void logEditShowDiff() {
        lisp.funcall(required(DIFF));
    }

    /** Return the files that are to be committed. */
    @Defun
    Object logEditFiles() {
        return lisp.funcall(required(LIST_FILES));
    }

    /** List the files that are to be committed. */
    @Command(keys = "log-edit-mode-map: C-c C-f")
    void logEditShowFiles() {
        List<Object> files = toList(LogEdit_Calls.logEditFiles(lisp));
        Buffer list = buffers.getOrCreate(FILES_BUFFER);
        try (Restore current = buffers.select(list);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            for (Object file : files) list.insert(Views.printable(toText(file)) + "\n");
            list.setPoint(list.begin());
            list.contents().setModified(false);
            specialMode(lisp);
        }
        displayBuffer(lisp, list, lisp.read("(display-buffer-below-selected (window-height . fit-window-to-buffer))"));
    }

    /** Give the header NAME this VALUE, or take it away if it has that. Return t if it is now there. */
    @Defun
    boolean logEditToggleHeader(String name, String value) {
        Buffer log = buffers.current();
        boolean wanted = !value.equals(LogMessage.parse(log.rope().toString()).header(name));
        for (long at = log.begin(); at < log.lineEnd(at); at = log.lineStart(at, 1)) {
            if (!log.text(at, log.lineEnd(at)).startsWith(name + ":")) continue;
            log.delete(at, log.lineStart(at, 1));
            break;
        }
        if (wanted) log.replace(log.begin(), log.begin(), name + ": " + value + "\n");
        return wanted;
    }

    /** Move to the start of the line, or on a header first to the start of its value. COUNT is as for `beginning-of-line'. */
    @Command(value = "^p", keys = "log-edit-mode-map: C-a")
    void logEditBeginningOfLine(@Opt(1) long count) {
        long from = caret.point();
        beginningOfLine(lisp, count);
        if (!caret.buffer().text(caret.point(), caret.lineEnd()).startsWith(LogMessage.SUMMARY)) return;
        long value = caret.point() + LogMessage.SUMMARY.length();
        if (from != value) caret.goTo(value);
    }

    private void recall(Function<String, String> choice) {
        Buffer log = buffers.current();
        setText(log, choice.apply(LogMessage.parse(log.rope().toString()).text()));
    }

    /** Replace the message with the one before it in the history, or the COUNTth. */
    @Command(value = "*p", keys = "log-edit-mode-map: M-p")
    void logEditPreviousComment(long count) {
        recall(now -> history.step(now, count));
    }

    /** Replace the message with the one after it in the history, or the COUNTth. */
    @Command(value = "*p", keys = "log-edit-mode-map: M-n")
    void logEditNextComment(long count) {
        recall(now -> history.step(now, -count));
    }

    /** Replace the message with the nearest earlier one that has TEXT in it. */
    @Command(value = "*sComment substring: ", keys = "log-edit-mode-map: M-r")
    void logEditCommentSearchBackward(String text) {
        recall(now -> history.search(now, text, 1));
    }

    /** Replace the message with the nearest later one that has TEXT in it. */
    @Command(value = "*sComment substring: ", keys = "log-edit-mode-map: M-s")
    void logEditCommentSearchForward(String text) {
        recall(now -> history.search(now, text, -1));
    }
}
