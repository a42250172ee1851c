package stipple.app.kit.comint;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.app.kit.comint.InputHistory_Calls.comintAddToInputHistory;
import static stipple.core.buffer.MatchData_Calls.matchEnd;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineBeginningPosition;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.search.BufferSearches_Calls.lookingAt;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;

/** Typing to a program: sending lines, recalling earlier ones, and sending signals. */
@Feature("comint")
public final class ComintInput {
    private static final String KEY = Comint.KEY;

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

    /** How many lines `comint-truncate-buffer' keeps. */
    @Defvar("1024")
    static final String MOST_LINES = "comint-buffer-maximum-size";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Comint comint;
    private final ProcessControl control;

    ComintInput(Lisp lisp, Buffers buffers, Comint comint, ProcessControl control) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.comint = comint;
        this.control = control;
    }

    long inputStart() {
        return comint.process().mark().position();
    }

    private Comint.Conversation conversation() {
        return Comint.Conversation.of(buffers.current());
    }

    /** Send what follows the prompt to the program; on an earlier line, send that again. With NO-NEWLINE, add none. */
    @Command(keys = KEY + "RET")
    void comintSendInput(@Opt boolean noNewline, Object unusedArtificial) {
        if (buffers.current().point() < inputStart()) ComintInput_Calls.comintCopyOldInput(lisp);
        String input = endInput(noNewline ? "" : "\n");
        comintAddToInputHistory(lisp, input);
        conversation().age = 0;
        lisp.runHook(INPUT_FILTERS, input + "\n");
        comint.fitToWindow(comint.process());
        Comint.markAt(buffers.current(), Comint.OUTPUT_START, inputStart());
        try (Restore ending = lisp.bind(NO_NEWLINE, noNewline || lisp.isTrue(NO_NEWLINE))) {
            lisp.funcall(lisp.value(SENDER), comint.process(), input);
        }
    }

    /** Makes what follows the prompt part of the transcript, with the ending after it, and returns it. */
    private String endInput(String ending) {
        Buffer buffer = buffers.current();
        long start = inputStart();
        long end = buffer.end();
        buffer.setPoint(end);
        buffer.insert(ending);
        addTextProperties(lisp, start, end, lisp.read("(font-lock-face comint-highlight-input front-sticky t)"));
        addTextProperties(
                lisp,
                end,
                buffer.end(),
                lisp.read("(field boundary rear-nonsticky t inhibit-line-move-field-capture t)"));
        conversation().inputStart.set(buffer, start);
        conversation().inputEnd.set(buffer, buffer.end());
        conversation().promptStart.clear();
        buffer.setLocal(Comint.LAST_PROMPT, NIL);
        comint.process().mark().set(buffer, buffer.end());
        return buffer.text(start, end);
    }

    /** Send PROCESS the TEXT as it is. */
    @Defun
    void comintSendString(Object process, LispString text) {
        processSendString(lisp, process, text);
    }

    /** Send PROCESS the TEXT and a newline, unless `comint-input-sender-no-newline' is set. */
    @Defun
    void comintSimpleSend(Object process, String text) {
        processSendString(lisp, process, LispString.of(lisp.isTrue(NO_NEWLINE) ? text : text + "\n"));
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
        long start = lineBeginningPosition(lisp);
        if (start == buffer.lineStart(start)) {
            long afterPrompt =
                    toLong(nextSinglePropertyChange(lisp, start, lisp.intern("field"), NIL, buffer.lineEnd(start)));
            if (isOutput(start) && afterPrompt < buffer.lineEnd(start)) start = afterPrompt;
        }
        return buffer.text(start, buffer.lineEnd(start));
    }

    private boolean isOutput(long position) {
        return isSymbol(getTextProperty(lisp, position, lisp.intern("field")), "output");
    }

    void replaceInput(String text) {
        Buffer buffer = buffers.current();
        buffer.delete(inputStart(), buffer.end());
        buffer.setPoint(buffer.end());
        buffer.insert(text);
    }

    /** Kill the input before point. */
    @Command(keys = KEY + "C-c C-u")
    void comintKillInput() {
        if (buffers.current().point() > inputStart())
            killRegion(lisp, inputStart(), buffers.current().point());
    }

    /** Move to the start of the line, but not into a prompt. */
    @Command(keys = KEY + "C-c C-a")
    void comintBol() {
        buffers.current().setPoint(lineBeginningPosition(lisp));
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
        ComintInput_Calls.comintSendInput(lisp, true, T);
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

    private LispProcess skipInput(String echo) {
        endInput(echo);
        conversation().age = 0;
        return comint.process();
    }

    /** Delete the output since the last input. */
    @Command(keys = KEY + "C-c C-o")
    void comintDeleteOutput() {
        Buffer buffer = buffers.current();
        long end = buffer.lineStart(inputStart());
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            if (conversation().lastInputEnd() < end)
                buffer.replace(conversation().lastInputEnd(), end, "*** output flushed ***\n");
        }
    }

    /** Delete everything before the prompt. */
    @Command(keys = KEY + "C-c M-o")
    void comintClearBuffer() {
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.delete(
                    buffer.begin(), buffer.lineStart(comintCheckProc(lisp, buffer) ? inputStart() : buffer.end()));
        }
    }

    /** Show the last input and its output at the top of the window. */
    @Command(keys = {KEY + "C-c C-r", KEY + "C-M-l"})
    void comintShowOutput() {
        Marker start = conversation().inputStart;
        pushMark(lisp);
        buffers.current().setPoint(start.isSet() ? start.position() : 1);
        recenter(lisp, 0);
    }

    /** Show the end of the buffer at the bottom of the window. */
    @Command(keys = KEY + "C-c C-e")
    void comintShowMaximumOutput() {
        buffers.current().setPoint(buffers.current().end());
        recenter(lisp, -1);
    }

    /** Move to the end of the next prompt, or the COUNTth. */
    @Command(value = "^p", keys = KEY + "C-c C-n")
    void comintNextPrompt(long count) {
        Buffer buffer = buffers.current();
        Symbol field = lisp.intern("field");
        long at = buffer.point();
        for (long left = Math.abs(count); left > 0 && at != (count > 0 ? buffer.end() : buffer.begin()); ) {
            at = toLong(
                    count > 0
                            ? nextSinglePropertyChange(lisp, at, field, NIL, buffer.end())
                            : previousSinglePropertyChange(lisp, at, field, NIL, buffer.begin()));
            if (at > buffer.begin() && isOutput(at - 1) && !isOutput(at)) {
                buffer.setPoint(at);
                left--;
            }
        }
    }

    /** Move to the end of the previous prompt, or the COUNTth. */
    @Command(value = "^p", keys = KEY + "C-c C-p")
    void comintPreviousPrompt(long count) {
        ComintInput_Calls.comintNextPrompt(lisp, -count);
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
        return lineBeginningPosition(lisp);
    }

    /** Move over what matches `comint-prompt-regexp' at point, if that ends on this line. */
    @Defun
    void comintSkipPrompt() {
        Buffer buffer = buffers.current();
        if (lookingAt(lisp, lisp.textValue(PROMPT))
                && toLisp(matchEnd(lisp, 0)) instanceof Long end
                && end <= buffer.lineEnd(buffer.point())) buffer.setPoint(end);
    }

    /** Delete all but the last `comint-buffer-maximum-size' lines. It can be one of `comint-output-filter-functions'. */
    @Command
    void comintTruncateBuffer(@Opt Object unusedOutput) {
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.delete(buffer.begin(), buffer.lineStart(inputStart(), -Math.max(0, lisp.longValue(MOST_LINES))));
        }
    }
}
