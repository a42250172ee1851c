package stipple.app.kit.comint;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.comint.InputHistory_Calls.comintAddToInputHistory;
import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineBeginningPosition;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.search.BufferSearches_Calls.lookingAt;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.continueProcess;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;

/** Typing to a program: sending lines, recalling earlier ones, and sending signals. */
@Feature("comint")
public final class ComintInput {
    private static final String KEY = Comint.KEY;

    /** In a conversation that has no process of its own, a marker at the start of the input. */
    @Defvar(local = true)
    public static final String OWN_START = "comint--input-start";

    /** Functions that get each line of input before it is sent. */
    @Defvar
    public static final String INPUT_FILTERS = "comint-input-filter-functions";

    /** The function that sends input. It gets the process and the text, without a newline. */
    @Defvar("comint-simple-send")
    static final String SENDER = "comint-input-sender";

    /** Non-nil keeps `comint-simple-send' from adding a newline. */
    @Defvar
    static final String NO_NEWLINE = "comint-input-sender-no-newline";

    /** The function that returns the earlier input at point, to be sent again. */
    @Defvar("comint-get-old-input-default")
    static final String OLD_INPUT = "comint-get-old-input";

    /** A regexp for the program's prompt, which `comint-skip-prompt' moves over. */
    @Defvar("\"^\"")
    static final String PROMPT = "comint-prompt-regexp";

    /** Non-nil means that the program repeats its input, and that the repetition is to be deleted. */
    @Defvar
    static final String ECHOES = "comint-process-echoes";

    /** Non-nil gives input that has been sent the face `comint-highlight-input'. */
    @Defvar("t")
    static final String HIGHLIGHT = "comint-highlight-input";

    /** Non-nil sends the input to its end, and nil only what is before point. */
    @Defvar("t")
    static final String TO_END = "comint-eol-on-send";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Comint comint;
    private final ProcessControl control;
    private final Lazy<HistoryExpansion> expansion;

    ComintInput(Lisp lisp, Buffers buffers, Comint comint, ProcessControl control, Lazy<HistoryExpansion> expansion) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.comint = comint;
        this.control = control;
        this.expansion = expansion;
    }

    long inputStart() {
        return (lisp.value(OWN_START) instanceof Marker own
                        ? own
                        : comint.process().mark())
                .position();
    }

    private Comint.Conversation conversation() {
        return Comint.Conversation.of(buffers.current());
    }

    /** Send what follows the prompt to the program; on an earlier line, send that again. With NO-NEWLINE, add none.
     * ARTIFICIAL says that the program will not repeat it, whatever `comint-process-echoes' says. */
    @Command(keys = KEY + "RET")
    void comintSendInput(@Opt boolean noNewline, boolean artificial) {
        Buffer buffer = buffers.current();
        if (buffer.point() < inputStart()) ComintInput_Calls.comintCopyOldInput(lisp);
        if (lisp.isTrue(TO_END)) buffer.setPoint(buffer.end());
        String typed = buffer.text(inputStart(), buffer.point());
        String input = lisp.isTrue(HistoryExpansion.AUTOMATIC) ? expansion.get().expandHistoryIn(typed) : typed;
        boolean keepsTyped = isSymbol(lisp.value(HistoryExpansion.AUTOMATIC), "input");
        if (!input.equals(typed)) {
            buffer.delete(inputStart(), buffer.point());
            buffer.insert(input);
        }
        endInput(noNewline ? "" : "\n");
        comintAddToInputHistory(lisp, keepsTyped ? typed : input);
        conversation().echo = lisp.isTrue(ECHOES) && !artificial ? input + (noNewline ? "" : "\n") : "";
        lisp.runHook(INPUT_FILTERS, input + "\n");
        comint.fitToWindow(comint.process());
        Comint.markAt(buffers.current(), Comint.OUTPUT_START, inputStart());
        try (Restore ending = lisp.bind(NO_NEWLINE, noNewline || lisp.isTrue(NO_NEWLINE))) {
            lisp.funcall(lisp.value(SENDER), comint.process(), input);
        }
        lisp.runHook(Comint.OUTPUT_FILTERS, "");
    }

    /** Makes the input before point part of the transcript, with the ending after it. */
    private void endInput(String ending) {
        Buffer buffer = buffers.current();
        long start = inputStart();
        long end = buffer.point();
        buffer.insert(ending);
        if (lisp.isTrue(HIGHLIGHT))
            addTextProperties(lisp, start, end, lisp.read("(font-lock-face comint-highlight-input front-sticky t)"));
        if (!lisp.isTrue(Comint.USE_REGEXP))
            addTextProperties(
                    lisp,
                    end,
                    buffer.point(),
                    lisp.read("(field boundary rear-nonsticky t inhibit-line-move-field-capture t)"));
        conversation().inputStart.set(buffer, start);
        conversation().inputEnd.set(buffer, buffer.point());
        ComintInput_Calls.comintSnapshotLastPrompt(lisp);
        comint.process().mark().set(buffer, buffer.point());
        lisp.set(InputHistory.LAST_SENT, lisp.value(InputHistory.INDEX));
        lisp.set(InputHistory.INDEX, NIL);
    }

    /** Let the latest prompt keep its looks, whatever output follows. */
    @Defun
    void comintSnapshotLastPrompt() {
        conversation().promptStart.clear();
        lisp.setLocal(Comint.LAST_PROMPT, NIL);
    }

    /** Delete the input that has not been sent. */
    @Defun
    void comintDeleteInput() {
        buffers.current().delete(inputStart(), buffers.current().end());
    }

    /** Send PROCESS the TEXT as it is. */
    @Defun
    void comintSendString(Object process, LispString text) {
        processSendString(lisp, process, text);
    }

    /** Send PROCESS the TEXT and a newline, unless `comint-input-sender-no-newline' is set. */
    @Defun
    void comintSimpleSend(Object process, String text) {
        ComintInput_Calls.comintSendString(lisp, process, LispString.of(lisp.isTrue(NO_NEWLINE) ? text : text + "\n"));
    }

    /** Copy the earlier input, or the line of output, at point to the prompt. */
    @Command(keys = KEY + "C-c RET")
    void comintCopyOldInput() {
        replaceInput(toText(lisp.funcall(lisp.value(OLD_INPUT))));
    }

    /** Return the text of this line, without its prompt. */
    @Defun
    String comintGetOldInputDefault() {
        Buffer buffer = buffers.current();
        long start = ComintInput_Calls.comintLineBeginningPosition(lisp);
        if (start == buffer.lineStart(start)) {
            long afterPrompt =
                    toLong(nextSinglePropertyChange(lisp, start, lisp.intern("field"), NIL, buffer.lineEnd(start)));
            if (isOutput(start) && afterPrompt < buffer.lineEnd(start)) start = afterPrompt;
        }
        return buffer.text(start, buffer.lineEnd(start));
    }

    boolean isOutput(long position) {
        return isSymbol(getTextProperty(lisp, position, lisp.intern("field")), "output");
    }

    void replaceInput(String text) {
        Buffer buffer = buffers.current();
        ComintInput_Calls.comintDeleteInput(lisp);
        buffer.setPoint(buffer.end());
        buffer.insert(text);
    }

    /** Kill the input before point. */
    @Command(keys = KEY + "C-c C-u")
    void comintKillInput() {
        if (buffers.current().point() > inputStart())
            killRegion(lisp, inputStart(), buffers.current().point());
    }

    /** Move to the start of the line, but not into a prompt unless PAST-PROMPT. */
    @Command(value = "P", keys = KEY + "C-c C-a")
    void comintBol(@Opt boolean pastPrompt) {
        Buffer buffer = buffers.current();
        buffer.setPoint(
                pastPrompt ? buffer.lineStart(buffer.point()) : ComintInput_Calls.comintLineBeginningPosition(lisp));
    }

    /** Move to the start of the line after the prompt; if repeated, to the start of the input that has not been sent. */
    @Command
    void comintBolOrProcessMark() {
        if (isSymbol(lisp.value("last-command"), "comint-bol-or-process-mark"))
            ComintInput_Calls.comintGotoProcessMark(lisp);
        else ComintInput_Calls.comintBol(lisp);
    }

    /** Start a new line of input without sending it yet. */
    @Command(keys = KEY + "C-c SPC")
    void comintAccumulate() {
        buffers.current().insert("\n");
    }

    /** Delete COUNT characters; at an empty prompt, end the program's input instead. */
    @Command(value = "p", keys = KEY + "C-d")
    void comintDelcharOrMaybeEof(long count) {
        Buffer buffer = buffers.current();
        if (comintCheckProc(lisp, buffer) && buffer.point() == buffer.end() && buffer.point() == inputStart())
            control.processSendEof(comint.process());
        else deleteChar(lisp, count);
    }

    /** Send what has been typed, and then the end of input. */
    @Command(keys = KEY + "C-c C-d")
    void comintSendEof() {
        ComintInput_Calls.comintSendInput(lisp, true, true);
        control.processSendEof(comint.process());
    }

    /** Interrupt the program's current job, and drop what has been typed. */
    @Command(keys = KEY + "C-c C-c")
    void comintInterruptSubjob() {
        control.interruptProcess(skipInput("  C-c C-c"), true);
    }

    /** Stop the program's current job. */
    @Command(keys = KEY + "C-c C-z")
    void comintStopSubjob() {
        control.stopProcess(skipInput("  C-c C-z"), true);
    }

    /** Send the quit signal to the program's current job. */
    @Command(keys = KEY + "C-c C-\\")
    void comintQuitSubjob() {
        control.quitProcess(skipInput("  C-c C-\\"), true);
    }

    /** Kill the program's current job. */
    @Command
    void comintKillSubjob() {
        control.killProcess(skipInput(""), true);
    }

    /** Let the program go on after it has been stopped. */
    @Command
    void comintContinueSubjob() {
        continueProcess(lisp, comint.process(), true);
    }

    /** Leave what has been typed in the transcript, without sending it. */
    @Defun
    void comintSkipInput() {
        buffers.current().setPoint(buffers.current().end());
        endInput("");
    }

    private LispProcess skipInput(String echo) {
        LispProcess process = comint.process();
        buffers.current().setPoint(buffers.current().end());
        buffers.current().insert(echo);
        ComintInput_Calls.comintSkipInput(lisp);
        return process;
    }

    /** Send PROCESS the text from START to END. */
    @Defun
    void comintSendRegion(Object process, long start, long end) {
        processSendString(lisp, process, buffers.current().plainSubstring(start, end));
    }

    /** Return t if point is where input is typed. */
    @Defun
    boolean comintAfterPmarkP() {
        return buffers.current().point() >= inputStart();
    }

    /** Move to the start of the input that has not been sent. */
    @Command
    void comintGotoProcessMark() {
        buffers.current().setPoint(inputStart());
    }

    /** Make the input that has not been sent start at point. */
    @Command
    void comintSetProcessMark() {
        comint.process().mark().set(buffers.current(), buffers.current().point());
    }

    /** Return where this line starts, after any prompt. */
    @Defun
    long comintLineBeginningPosition() {
        if (!lisp.isTrue(Comint.USE_REGEXP)) return lineBeginningPosition(lisp);
        try (Restore point = buffers.saveExcursion()) {
            buffers.current()
                    .setPoint(buffers.current().lineStart(buffers.current().point()));
            ComintInput_Calls.comintSkipPrompt(lisp);
            return buffers.current().point();
        }
    }

    /** Move over what matches `comint-prompt-regexp' at point, if that ends on this line. */
    @Defun
    void comintSkipPrompt() {
        Buffer buffer = buffers.current();
        if (lookingAt(lisp, lisp.textValue(PROMPT))
                && toLisp(matchEnd(lisp, 0)) instanceof Long end
                && end <= buffer.lineEnd(buffer.point())) buffer.setPoint(end);
    }
}
