package stipple.app.system.term;

import static stipple.app.kit.comint.InputHistory_Calls.comintAddToInputHistory;
import static stipple.app.kit.comint.InputHistory_Calls.comintDynamicListInputRing;
import static stipple.app.kit.comint.InputHistory_Calls.comintNextInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintNextMatchingInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintPreviousInput;
import static stipple.app.kit.comint.InputHistory_Calls.comintPreviousMatchingInput;
import static stipple.app.system.term.TermKeys_Calls.termSendRawString;
import static stipple.app.system.term.TermKeys_Calls.termSendString;
import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.search.BufferSearches_Calls.lookingAt;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.TextReading_Calls.readPasswd;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.process.ProcessControl_Calls.killProcess;
import static stipple.core.process.ProcessControl_Calls.quitProcess;
import static stipple.core.process.ProcessControl_Calls.stopProcess;
import static stipple.core.process.ProcessFunctions_Calls.processTtyName;

import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.process.LispProcess;

/** Line mode, where input is edited in the buffer before it is sent. Its history is comint's. */
@Feature("term")
final class TermLines {
    private static final String KEY = TermMode.KEY;

    /** A regexp for the prompts in a terminal. */
    @Defvar("\"^[^#$%>\n]*[#$%>] *\"")
    static final String PROMPT = "term-prompt-regexp";

    private final Lisp lisp;
    private final Caret caret;
    private final TermMode mode;
    private final TermDisplay display;

    TermLines(Lisp lisp, Caret caret, TermMode mode, TermDisplay display) {
        this.lisp = lisp;
        this.caret = caret;
        this.mode = mode;
        this.display = display;
    }

    /** Send what has been typed at the end; on an earlier line, send that again without its prompt. */
    @Command(keys = KEY + "RET")
    void termSendInput() {
        mode.process();
        if (!mode.session().charMode && caret.point() < inputStart()) TermLines_Calls.termCopyOldInput(lisp);
        String typed = mode.takeInput(mode.session());
        comintAddToInputHistory(lisp, typed);
        lisp.setLocal("comint-input-ring-index", NIL);
        // The terminal's echo puts the text back.
        termSendRawString(lisp, LispString.of(typed + "\n"));
    }

    private long inputStart() {
        return mode.session().end.position();
    }

    /** Copy this line, without its prompt, to the input. */
    @Command(keys = KEY + "C-c RET")
    void termCopyOldInput() {
        TermLines_Calls.termBol(lisp);
        String line = caret.buffer().text(caret.point(), caret.lineEnd());
        caret.goTo(caret.pointMax());
        caret.insert(line);
    }

    /** Move to the start of the line, after its prompt unless PAST-PROMPT. */
    @Command(value = "P", keys = KEY + "C-c C-a")
    void termBol(@Opt boolean pastPrompt) {
        boolean inInput = caret.point() >= inputStart() && caret.lineStart() <= inputStart();
        caret.goTo(caret.lineStart());
        if (pastPrompt) return;
        if (inInput) caret.goTo(inputStart());
        else if (lookingAt(lisp, lisp.textValue(PROMPT)))
            caret.goTo(Math.min(caret.lineEnd(), toLong(toLisp(matchEnd(lisp, 0)))));
    }

    /** Move to the end of the next prompt, or the COUNTth. */
    @Command(value = "p", keys = KEY + "C-c C-n")
    void termNextPrompt(int count) {
        long origin = caret.point();
        caret.goTo(count > 0 ? caret.lineEnd() : caret.lineStart());
        boolean found = toLisp(reSearchForward(lisp, lisp.textValue(PROMPT), NIL, T, (long) count)) != NIL;
        caret.goTo(found ? toLong(toLisp(matchEnd(lisp, 0))) : origin);
    }

    /** Move to the end of the previous prompt, or the COUNTth. */
    @Command(value = "p", keys = KEY + "C-c C-p")
    void termPreviousPrompt(int count) {
        TermLines_Calls.termNextPrompt(lisp, -count);
    }

    /** Show the terminal's screen, with point at the input. */
    @Command(keys = KEY + "C-c C-e")
    void termShowMaximumOutput() {
        display.goToCursor(mode.session());
    }

    /** Kill the input before point. */
    @Command(keys = KEY + "C-c C-u")
    void termKillInput() {
        if (caret.point() > inputStart()) killRegion(lisp, inputStart(), caret.point());
    }

    /** Replace the input by the previous one, or the COUNTth before. */
    @Command(value = "*p", keys = KEY + "M-p")
    void termPreviousInput(int count) {
        comintPreviousInput(lisp, count);
    }

    /** Replace the input by the next one, or the COUNTth after. */
    @Command(value = "*p", keys = KEY + "M-n")
    void termNextInput(int count) {
        comintNextInput(lisp, count);
    }

    /** Replace the input by the latest earlier one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sPrevious input matching (regexp): \np", keys = KEY + "M-r")
    void termPreviousMatchingInput(String regexp, int count) {
        comintPreviousMatchingInput(lisp, regexp, count);
    }

    /** Replace the input by the next one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sNext input matching (regexp): \np", keys = KEY + "M-s")
    void termNextMatchingInput(String regexp, int count) {
        comintNextMatchingInput(lisp, regexp, count);
    }

    /** List the lines that have been sent in line mode, newest first. */
    @Command(keys = KEY + "C-c C-l")
    void termDynamicListInputRing() {
        comintDynamicListInputRing(lisp);
    }

    /** Send TEXT and a newline, without keeping it in any history. Interactively, read it without showing it. */
    @Command(reader = "askSecret")
    void termSendInvisible(String text) {
        termSendRawString(lisp, LispString.of(text + "\n"));
    }

    List<Object> askSecret() {
        mode.process();
        return List.of(readPasswd(lisp, "Non-echoed text: "));
    }

    /** Delete COUNT characters; at an empty prompt, end the program's input instead. */
    @Command(value = "p", keys = KEY + "C-d")
    void termDelcharOrMaybeEof(long count) {
        if (caret.atBufferEnd() && caret.point() == inputStart()) TermLines_Calls.termSendEof(lisp);
        else deleteChar(lisp, count);
    }

    /** Send what has been typed, and then the end of input. */
    @Command(keys = KEY + "C-c C-d")
    void termSendEof() {
        mode.process();
        termSendRawString(lisp, LispString.of(mode.takeInput(mode.session()) + "\4"));
    }

    /** Interrupt the program's current job, and drop what has been typed. */
    @Command(keys = KEY + "C-c C-c")
    void termInterruptSubjob() {
        signalJob("\3", process -> interruptProcess(lisp, process, true));
    }

    /** Stop the program's current job. */
    @Command(keys = KEY + "C-c C-z")
    void termStopSubjob() {
        signalJob("\32", process -> stopProcess(lisp, process, true));
    }

    /** Send the quit signal to the program's current job. */
    @Command(keys = KEY + "C-c C-\\")
    void termQuitSubjob() {
        signalJob("\34", process -> quitProcess(lisp, process, true));
    }

    /** Kill the program's current job. */
    @Command
    void termKillSubjob() {
        killProcess(lisp, mode.process(), true);
    }

    /** What is behind a serial port or on another host can only be sent the key. */
    private void signalJob(String key, Consumer<LispProcess> signal) {
        LispProcess process = mode.process();
        mode.takeInput(mode.session());
        if (processTtyName(lisp, process) == null
                || fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY)) != NIL)
            termSendString(lisp, process, LispString.of(key));
        else signal.accept(process);
    }
}
