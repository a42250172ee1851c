package stipple.app.system.term;

import static stipple.app.kit.comint.PasswordPrompts_Calls.comintWatchForPasswordPrompt;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.process.ProcessFunctions_Calls.processId;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;
import stipple.core.process.Processes;

/** Takes a program's output to its terminal, all at once or a page at a time. */
@Feature("term")
final class TermOutput {
    private static final String PAUSED = "term-pager-break-map: ";

    /** The keys while a terminal waits at the end of a page. */
    @Defmap(parent = "term-mode-map", keys = "<remap> <self-insert-command> = term-pager-help")
    static final String PAUSED_MAP = "term-pager-break-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final ProcessControl control;
    private final TermDisplay display;
    private final TermMode mode;
    private final BackEnds backEnds;

    TermOutput(
            Lisp lisp,
            Buffers buffers,
            Processes processes,
            ProcessControl control,
            TermDisplay display,
            TermMode mode,
            BackEnds backEnds) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.control = control;
        this.display = display;
        this.mode = mode;
        this.backEnds = backEnds;
    }

    /** Makes the process that of the current buffer's terminal. */
    void connect(LispProcess process) {
        TermSession session = mode.session();
        setProcessFilter(lisp, process, lisp.intern("term-emulate-terminal"));
        setProcessSentinel(lisp, process, lisp.intern("term-sentinel"));
        session.directory =
                backEnds.isLocal(lisp.textValue(Buffers.DEFAULT_DIRECTORY)) ? workingDirectory(process) : null;
        session.emulation.release();
        session.startPage();
        display.tellSize(session, process);
        display.update(session);
    }

    /** Show TEXT as the output of PROCESS in the terminal of its buffer. */
    @Defun
    void termEmulateTerminal(LispProcess process, LispString text) {
        Buffer buffer = process.liveBuffer();
        if (buffer == null) return;
        try (Restore current = buffers.select(buffer)) {
            TermSession session = mode.session();
            session.unread.add(text);
            advance(session);
            followDirectory(session, process);
            if (!session.charMode && !session.isPaused() && process.isLive())
                comintWatchForPasswordPrompt(lisp, lastLine(session));
        }
    }

    private static String lastLine(TermSession session) {
        Buffer buffer = session.buffer;
        long end = buffer.clamp(session.end.position());
        return buffer.text(buffer.lineStart(end), end);
    }

    private void advance(TermSession session) {
        display.fit(session);
        while (session.isPaused() && !isPageFull(session)) {
            LispString text = session.unread.remove();
            int done = 0;
            while (done < text.length() && !isPageFull(session)) session.emulation.accept(text.get(done++));
            if (done < text.length()) session.unread.addFirst(text.substring(done, text.length()));
        }
        display.update(session);
        LispProcess process = processes.getBufferProcess(session.buffer);
        if (process != null) {
            control.setPaused(process, session.isPaused());
            // A program that asks and never reads must not fill the memory with answers.
            if (!session.replies.isEmpty() && process.isLive() && !control.isBehind(process))
                control.sendWithoutWaiting(process, LispString.of(session.replies.toString()));
        }
        session.replies.setLength(0);
        if (session.rang) ding(lisp, true);
        session.rang = false;
        if (derivedModeP(lisp, lisp.intern("term-mode")) != NIL) mode.chooseKeys(session);
    }

    private static boolean isPageFull(TermSession session) {
        return session.paging && session.screen.lineFeeds() >= session.pageEnd && !session.screen.isAlternate();
    }

    /** The system is asked, since a sequence in the output could name any place. */
    private void followDirectory(TermSession session, LispProcess process) {
        String now = session.directory == null ? null : workingDirectory(process);
        if (now == null
                || now.equals(session.directory)
                || !backEnds.local().files().isDirectory(now)) return;
        session.directory = now;
        String name = now.endsWith("/") ? now : now + "/";
        lisp.setLocal(Buffers.DEFAULT_DIRECTORY, backEnds.isLocal(name) ? name : "/:" + name);
    }

    private @Nullable String workingDirectory(LispProcess process) {
        return toLisp(processId(lisp, process)) instanceof Long id
                ? backEnds.local().files().linkTarget("/proc/" + id + "/cwd")
                : null;
    }

    /** If PROCESS has ended, note the EVENT in its terminal. */
    @Defun
    void termSentinel(LispProcess process, String event) {
        Buffer buffer = process.liveBuffer();
        if (buffer == null || process.isLive()) return;
        try (Restore current = buffers.select(buffer)) {
            TermOutput_Calls.termHandleExit(lisp, process.name(), event);
        }
    }

    /** Say in the current terminal that the process NAME has ended with the EVENT, and give the keys back to the editor. */
    @Defun
    void termHandleExit(String name, String event) {
        TermSession session = mode.session();
        if (!session.isPaused()) {
            session.emulation.release();
            session.startPage();
        }
        session.unread.add(LispString.of(("\nProcess " + name + " " + event).replace("\n", "\r\n")));
        advance(session);
        if (session.charMode) mode.setMode(session, false);
    }

    /** Switch whether output pauses after each screenful. */
    @Command(keys = {TermMode.KEY + "C-c C-q", TermKeys.ESCAPED + "C-q"})
    void termPagerToggle() {
        if (mode.session().paging) TermOutput_Calls.termPagerDisable(lisp);
        else TermOutput_Calls.termPagerEnable(lisp);
    }

    /** Pause the output after each screenful. */
    @Command
    void termPagerEnable() {
        mode.session().paging = true;
        mode.session().startPage();
    }

    /** Let the output come without pauses. */
    @Command(keys = PAUSED + "D")
    void termPagerDisable() {
        mode.session().paging = false;
        advance(mode.session());
    }

    /** Return t if the current terminal pauses after each screenful. */
    @Defun
    boolean termPagerEnabled() {
        return mode.session().paging;
    }

    /** Show the next screenful of paused output, or COUNT of them. */
    @Command(value = "p", keys = PAUSED + "SPC")
    void termPagerPage(@Opt(1) int count) {
        TermOutput_Calls.termPagerLine(
                lisp, (long) count * Math.max(1, mode.session().screen.rows() - 1));
    }

    /** Show the next line of paused output, or COUNT of them. */
    @Command(value = "p", keys = PAUSED + "RET")
    void termPagerLine(@Opt(1) long count) {
        TermSession session = mode.session();
        session.pageEnd = session.screen.lineFeeds() + Math.max(0, Math.min(count, Integer.MAX_VALUE));
        display.goToCursor(session);
        advance(session);
    }

    /** Drop the paused output, and interrupt the job that writes it. */
    @Command(keys = PAUSED + "q")
    void termPagerDiscard() {
        TermSession session = mode.session();
        session.unread.clear();
        session.startPage();
        LispProcess process = processes.getBufferProcess(session.buffer);
        if (process != null && processId(lisp, process) != null) control.interruptProcess(process, true);
        advance(session);
    }

    /** Say which keys go on with paused output. */
    @Command(keys = PAUSED + "?")
    void termPagerHelp() {
        lisp.message("SPC: next page; RET: next line; D: stop pausing; q: drop the rest");
    }
}
