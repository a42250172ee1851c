package stipple.app.kit.comint;

import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineBeginningPosition;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Messages;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;
import stipple.core.regex.Regex;

/** Typing to a program: sending lines, recalling earlier ones, and sending signals. */
@Feature("comint")
public final class ComintInput {
    private static final String KEY = Comint.KEY;

    /** Functions that get each line of input before it is sent. */
    @Defvar
    public static final String INPUT_FILTERS = "comint-input-filter-functions";

    /** How many lines of input a buffer remembers. */
    @Defvar("500")
    static final String HISTORY_SIZE = "comint-input-ring-size";

    /** Non-nil means that a line is not remembered if it is the same as the one before. */
    @Defvar
    static final String IGNORE_DUPLICATES = "comint-input-ignoredups";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Comint comint;
    private final ProcessControl control;
    private final Search search;
    private final Messages messages;

    ComintInput(Lisp lisp, Buffers buffers, Comint comint, ProcessControl control, Search search, Messages messages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.comint = comint;
        this.control = control;
        this.search = search;
        this.messages = messages;
    }

    private long inputStart() {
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
        remember(input);
        lisp.runHook(INPUT_FILTERS, input + "\n");
        comint.fitToWindow(comint.process());
        processSendString(lisp, comint.process(), LispString.of(noNewline ? input : input + "\n"));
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
        comint.process().mark().set(buffer, buffer.end());
        return buffer.text(start, end);
    }

    private void remember(String input) {
        List<String> history = conversation().history;
        boolean repeated = lisp.isTrue(IGNORE_DUPLICATES)
                && !history.isEmpty()
                && history.get(history.size() - 1).equals(input);
        if (!input.isBlank() && !repeated) history.add(input);
        while (history.size() > Math.max(0, lisp.longValue(HISTORY_SIZE))) history.remove(0);
        conversation().historyIndex = history.size();
    }

    /** Send PROCESS the TEXT as it is. */
    @Defun
    void comintSendString(Object process, LispString text) {
        processSendString(lisp, process, text);
    }

    /** Send PROCESS the TEXT and a newline. */
    @Defun
    void comintSimpleSend(Object process, String text) {
        processSendString(lisp, process, LispString.of(text + "\n"));
    }

    /** Copy the earlier input, or the line of output, at point to the prompt. */
    @Command(keys = KEY + "C-c RET")
    void comintCopyOldInput() {
        Buffer buffer = buffers.current();
        long start = lineBeginningPosition(lisp);
        if (start == buffer.lineStart(start)) {
            long afterPrompt =
                    toLong(nextSinglePropertyChange(lisp, start, lisp.intern("field"), NIL, buffer.lineEnd(start)));
            if (isOutput(start) && afterPrompt < buffer.lineEnd(start)) start = afterPrompt;
        }
        replaceInput(buffer.text(start, buffer.lineEnd(start)));
    }

    private boolean isOutput(long position) {
        return isSymbol(getTextProperty(lisp, position, lisp.intern("field")), "output");
    }

    private void replaceInput(String text) {
        Buffer buffer = buffers.current();
        buffer.delete(inputStart(), buffer.end());
        buffer.setPoint(buffer.end());
        buffer.insert(text);
    }

    /** Replace the input by the previous one, or the COUNTth before. */
    @Command(
            value = "*p",
            keys = {KEY + "M-p", KEY + "C-<up>"})
    void comintPreviousInput(int count) {
        Comint.Conversation conversation = recalling();
        show(Math.floorMod(conversation.historyIndex - count, conversation.history.size() + 1));
    }

    /** Replace the input by the next one, or the COUNTth after. */
    @Command(
            value = "*p",
            keys = {KEY + "M-n", KEY + "C-<down>"})
    void comintNextInput(int count) {
        ComintInput_Calls.comintPreviousInput(lisp, -count);
    }

    /** Replace the input by the latest earlier one that matches REGEXP, or the COUNTth such. */
    @Command(value = "*sPrevious input matching (regexp): \np", keys = KEY + "M-r")
    void comintPreviousMatchingInput(String regexp, int count) {
        Comint.Conversation conversation = recalling();
        int index = conversation.historyIndex;
        for (int left = Math.abs(count); left > 0; ) {
            index -= Integer.signum(count);
            if (index < 0 || index >= conversation.history.size()) throw LispError.userError("Not found");
            if (search.matches(regexp, conversation.history.get(index), search.foldsCase())) left--;
        }
        show(index);
    }

    /** Replace the input by the previous one, or the COUNTth before, that starts with what was typed. */
    @Command(value = "*p", keys = KEY + "C-c M-r")
    void comintPreviousMatchingInputFromInput(int count) {
        ComintInput_Calls.comintPreviousMatchingInput(lisp, "\\`" + Regex.quote(recalling().unsent), count);
    }

    /** Replace the input by the next one, or the COUNTth after, that starts with what was typed. */
    @Command(value = "*p", keys = KEY + "C-c M-s")
    void comintNextMatchingInputFromInput(int count) {
        ComintInput_Calls.comintPreviousMatchingInputFromInput(lisp, -count);
    }

    private Comint.Conversation recalling() {
        Buffer buffer = buffers.current();
        Comint.Conversation conversation = conversation();
        if (buffer.point() < inputStart()) throw LispError.userError("Not at command line");
        if (conversation.history.isEmpty()) throw LispError.userError("Empty input ring");
        if (conversation.historyIndex == conversation.history.size())
            conversation.unsent = buffer.text(inputStart(), buffer.end());
        return conversation;
    }

    private void show(int index) {
        Comint.Conversation conversation = conversation();
        int age = conversation.history.size() - index;
        conversation.historyIndex = index;
        replaceInput(age == 0 ? conversation.unsent : conversation.history.get(index));
        messages.show(LispString.of(age == 0 ? "Input restored" : "History item: " + age));
    }

    /** List the remembered input, newest first. */
    @Command(keys = KEY + "C-c C-l")
    void comintDynamicListInputRing() {
        List<String> history = new ArrayList<>(recalling().history);
        Collections.reverse(history);
        Buffer listing = buffers.getOrCreate("*Input History*");
        listing.replace(listing.begin(), listing.end(), String.join("\n", history));
        listing.setPoint(1);
        displayBuffer(lisp, listing);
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
        conversation().historyIndex = conversation().history.size();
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
        String step = count > 0 ? "next-single-property-change" : "previous-single-property-change";
        long at = buffer.point();
        for (long left = Math.abs(count); left > 0 && at != (count > 0 ? buffer.end() : buffer.begin()); ) {
            at = toLong(lisp.call(step, at, lisp.intern("field"), NIL, count > 0 ? buffer.end() : buffer.begin()));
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
}
