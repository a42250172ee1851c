package stipple.app.kit.comint;

import static stipple.app.kit.comint.ComintInput_Calls.comintSkipPrompt;
import static stipple.app.kit.comint.Comint_Calls.comintCheckProc;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSinglePropertyChange;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.edit.kill.KillCommands_Calls.killWholeLine;
import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Moving in what has been said in a conversation, and deleting or saving it. */
@Feature("comint")
final class Transcript {
    private static final String KEY = Comint.KEY;

    /** How many lines `comint-truncate-buffer' keeps. */
    @Defvar("1024")
    static final String MOST_LINES = "comint-buffer-maximum-size";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ComintInput input;

    Transcript(Lisp lisp, Buffers buffers, ComintInput input) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.input = input;
    }

    /** Delete the output since the last input. */
    @Command(keys = KEY + "C-c C-o")
    void comintDeleteOutput() {
        Buffer buffer = buffers.current();
        long end = buffer.lineStart(input.inputStart());
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            if (Comint.Conversation.of(buffers.current()).lastInputEnd() < end)
                buffer.replace(
                        Comint.Conversation.of(buffers.current()).lastInputEnd(), end, "*** output flushed ***\n");
        }
    }

    /** Delete everything before the prompt. */
    @Command(keys = KEY + "C-c M-o")
    void comintClearBuffer() {
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.delete(
                    buffer.begin(),
                    buffer.lineStart(comintCheckProc(lisp, buffer) ? input.inputStart() : buffer.end()));
        }
    }

    /** Show the last input and its output at the top of the window. */
    @Command(keys = {KEY + "C-c C-r", KEY + "C-M-l"})
    void comintShowOutput() {
        Marker start = Comint.Conversation.of(buffers.current()).inputStart;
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
        if (lisp.isTrue(Comint.USE_REGEXP)) {
            moveByRegexp(count);
            return;
        }
        Buffer buffer = buffers.current();
        Symbol field = lisp.intern("field");
        long at = buffer.point();
        for (long left = Math.abs(count); left > 0 && at != (count > 0 ? buffer.end() : buffer.begin()); ) {
            at = toLong(
                    count > 0
                            ? nextSinglePropertyChange(lisp, at, field, NIL, buffer.end())
                            : previousSinglePropertyChange(lisp, at, field, NIL, buffer.begin()));
            if (at > buffer.begin() && input.isOutput(at - 1) && !input.isOutput(at)) {
                buffer.setPoint(at);
                left--;
            }
        }
    }

    /** Move to the end of the previous prompt, or the COUNTth. */
    @Command(value = "^p", keys = KEY + "C-c C-p")
    void comintPreviousPrompt(long count) {
        Transcript_Calls.comintNextPrompt(lisp, -count);
    }

    /** Delete all but the last `comint-buffer-maximum-size' lines. It can be one of `comint-output-filter-functions'. */
    @Command
    void comintTruncateBuffer(@Opt Object unusedOutput) {
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            buffer.delete(
                    buffer.begin(), buffer.lineStart(input.inputStart(), -Math.max(0, lisp.longValue(MOST_LINES))));
        }
    }

    /** Write the output since the last input to FILE. APPEND and MUST-BE-NEW are as in `write-region'. */
    @Command(reader = "readOutputFile", keys = KEY + "C-c C-s")
    void comintWriteOutput(String file, @Opt Object append, Object mustBeNew) {
        Buffer buffer = buffers.current();
        long start = Comint.Conversation.of(buffer).lastInputEnd();
        writeRegion(
                lisp, start, Math.max(start, buffer.lineStart(input.inputStart())), file, append, NIL, NIL, mustBeNew);
    }

    List<Object> readOutputFile() {
        boolean appends = lisp.isTrue("current-prefix-arg");
        return List.of(
                readFileName(lisp, appends ? "Append output to file: " : "Write output to file: "),
                bool(appends),
                bool(!appends));
    }

    /** Add the output since the last input to the end of FILE. */
    @Command("fAppend output to file: ")
    void comintAppendOutputToFile(String file) {
        Transcript_Calls.comintWriteOutput(lisp, file, T);
    }

    /** Delete the carriage returns at the ends of the lines since the last input. It can be one of `comint-output-filter-functions'. */
    @Command(name = {"comint-strip-ctrl-m", "shell-strip-ctrl-m"})
    void comintStripCtrlM(@Opt Object unusedOutput) {
        Buffer buffer = buffers.current();
        long start = buffer.clamp(Comint.Conversation.of(buffer).lastInputEnd());
        for (long at = buffer.clamp(input.inputStart()); at > start; at--)
            if (buffer.charBefore(at) == '\r' && (at == buffer.end() || buffer.charAfter(at) == '\n'))
                buffer.delete(at - 1, at);
    }

    /** Like `kill-region' from START to END, but read-only prompts go too. */
    @Command("r")
    void comintKillRegion(long start, long end) {
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            killRegion(lisp, start, end);
        }
    }

    /** Like `kill-whole-line' with COUNT, but read-only prompts go too. */
    @Command("p")
    void comintKillWholeLine(@Opt Object count) {
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore fields = lisp.bind("inhibit-field-text-motion", T)) {
            killWholeLine(lisp, count);
        }
    }

    /** Move to the previous line of input that matches REGEXP, or the COUNTth. */
    @Command("sBackward input matching (regexp): \np")
    void comintBackwardMatchingInput(String regexp, long count) {
        Buffer buffer = buffers.current();
        long origin = buffer.point();
        for (long left = Math.abs(count); left > 0; ) {
            long before = buffer.point();
            Transcript_Calls.comintNextPrompt(lisp, -Long.signum(count));
            if (buffer.point() == before) {
                buffer.setPoint(origin);
                throw LispError.userError("Not found");
            }
            if (buffer.lineStart(buffer.point()) != buffer.lineStart(origin)
                    && toLisp(stringMatchP(lisp, regexp, buffer.text(buffer.point(), buffer.lineEnd(buffer.point()))))
                            != NIL) left--;
        }
    }

    /** Move to the next line of input that matches REGEXP, or the COUNTth. */
    @Command("sForward input matching (regexp): \np")
    void comintForwardMatchingInput(String regexp, long count) {
        Transcript_Calls.comintBackwardMatchingInput(lisp, regexp, -count);
    }

    private void moveByRegexp(long count) {
        Buffer buffer = buffers.current();
        long reached = buffer.point();
        long line = buffer.lineStart(reached);
        for (long left = Math.abs(count);
                left > 0 && (count > 0 ? buffer.lineEnd(line) < buffer.end() : line > buffer.begin()); ) {
            lisp.pollQuit();
            line = buffer.lineStart(line, Long.signum(count));
            buffer.setPoint(line);
            comintSkipPrompt(lisp);
            if (buffer.point() == line) continue;
            reached = buffer.point();
            left--;
        }
        buffer.setPoint(reached);
    }
}
