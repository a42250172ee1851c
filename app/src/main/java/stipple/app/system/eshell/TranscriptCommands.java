package stipple.app.system.eshell;

import static stipple.app.kit.comint.ComintInput_Calls.comintBol;
import static stipple.app.kit.comint.ComintInput_Calls.comintKillInput;
import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.previousSinglePropertyChange;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.window.WindowFunctions_Calls.setWindowStart;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import stipple.app.system.eshell.run.ShellState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;

/** Moving about in an Eshell buffer, and editing its input and output. */
@Feature("eshell")
final class TranscriptCommands {
    private static final String KEY = EshellMode.KEY;

    /** How many lines `eshell-truncate-buffer' keeps. */
    @Defvar("1024")
    static final String MOST_LINES = "eshell-buffer-maximum-lines";

    private final Lisp lisp;
    private final Buffers buffers;

    TranscriptCommands(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    private EshellConsole console() {
        return EshellConsole.of(buffers.current());
    }

    private void erase(long from, long to) {
        Buffer buffer = buffers.current();
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            if (from < to) buffer.delete(buffer.clamp(from), buffer.clamp(to));
        }
    }

    /** Move to the start of the line, after any prompt. */
    @Command(
            value = "^",
            keys = {KEY + "C-a", KEY + "C-c C-a"})
    void eshellBol() {
        comintBol(lisp);
    }

    /** Move to the input after the next prompt, or the COUNTth. */
    @Command(value = "p", keys = KEY + "C-c C-n")
    void eshellNextPrompt(int count) {
        Buffer buffer = buffers.current();
        Symbol field = lisp.intern("field");
        long at = count < 0 ? buffer.lineStart(buffer.point()) : buffer.point();
        for (int left = Math.abs(count); left > 0; ) {
            Object change = count < 0
                    ? previousSinglePropertyChange(lisp, at, field)
                    : nextSinglePropertyChange(lisp, at, field, NIL, buffer.end());
            if (!(change instanceof Long position) || position == at) return;
            at = position;
            if (at > buffer.begin() && isSymbol(getTextProperty(lisp, at - 1, field), "prompt")) {
                buffer.setPoint(at);
                left--;
            }
        }
    }

    /** Move to the input after the previous prompt, or the COUNTth. */
    @Command(value = "p", keys = KEY + "C-c C-p")
    void eshellPreviousPrompt(int count) {
        TranscriptCommands_Calls.eshellNextPrompt(lisp, -count);
    }

    /** Move over the next argument, or COUNT of them. */
    @Command(value = "p", keys = KEY + "C-c C-f")
    void eshellForwardArgument(int count) {
        Buffer buffer = buffers.current();
        long start = comintLineBeginningPosition(lisp);
        List<Long> places = new ArrayList<>();
        String line = buffer.text(start, buffer.lineEnd(start));
        for (Matcher word = EshellCompletion.WORD.matcher(line); word.find(); ) {
            long place = start + line.codePointCount(0, count < 0 ? word.start() : word.end());
            if (count < 0 ? place < buffer.point() : place > buffer.point())
                places.add(count < 0 ? 0 : places.size(), place);
        }
        if (count != 0 && !places.isEmpty())
            buffer.setPoint(places.get((int) Math.min(places.size(), Math.abs((long) count)) - 1));
    }

    /** Move to the start of the previous argument, or the COUNTth. */
    @Command(value = "p", keys = KEY + "C-c C-b")
    void eshellBackwardArgument(int count) {
        TranscriptCommands_Calls.eshellForwardArgument(lisp, -count);
    }

    /** Insert a copy of the argument before point. */
    @Command(value = "*", keys = KEY + "C-c C-y")
    void eshellRepeatArgument() {
        Buffer buffer = buffers.current();
        buffer.insert(EshellCompletion.WORD
                .matcher(buffer.text(comintLineBeginningPosition(lisp), buffer.point()))
                .results()
                .reduce((before, last) -> last)
                .map(word -> word.group())
                .orElse(""));
    }

    /** Copy the earlier input, or the line of output, at point to the prompt. */
    @Command(keys = KEY + "C-c RET")
    void eshellCopyOldInput() {
        Buffer buffer = buffers.current();
        long start = buffer.lineStart(buffer.point());
        long end = buffer.lineEnd(start);
        while (start < end && isSymbol(getTextProperty(lisp, start, lisp.intern("field")), "prompt")) start++;
        String line = buffer.text(start, end);
        buffer.delete(buffer.clamp(console().inputStart.position()), buffer.end());
        buffer.setPoint(buffer.end());
        buffer.insert(line);
    }

    /** Kill the input before point. */
    @Command(keys = KEY + "C-c C-u")
    void eshellKillInput() {
        comintKillInput(lisp);
    }

    /** Delete the output of the last command. */
    @Command(
            name = {"eshell-kill-output", "eshell-delete-output"},
            keys = KEY + "C-c C-o")
    void eshellKillOutput() {
        erase(console().lastInputEnd.position(), console().outputEnd());
        ShellState.of(buffers.current()).screen.write(LispString.of("*** output flushed ***\n"));
    }

    /** Show the last command and the start of its output at the top of the window. */
    @Command(keys = {KEY + "C-c C-r", KEY + "C-M-l"})
    void eshellShowOutput() {
        Buffer buffer = buffers.current();
        buffer.setPoint(buffer.clamp(console().lastInputEnd.position()));
        setWindowStart(
                lisp,
                null,
                buffer.lineStart(buffer.clamp(console().lastInputStart.position())));
    }

    /** Show the end of the buffer at the bottom of the window. */
    @Command(keys = KEY + "C-c C-e")
    void eshellShowMaximumOutput() {
        buffers.current().setPoint(buffers.current().end());
        recenter(lisp, -1L);
    }

    /** Make the output of the last command the region. */
    @Command(keys = KEY + "C-c M-o")
    void eshellMarkOutput() {
        pushMark(lisp, console().outputEnd(), false, true);
        buffers.current()
                .setPoint(buffers.current().clamp(console().lastInputEnd.position()));
    }

    /** Delete all but the last `eshell-buffer-maximum-lines' lines. */
    @Command(keys = KEY + "C-c C-t")
    void eshellTruncateBuffer() {
        Buffer buffer = buffers.current();
        erase(
                buffer.begin(),
                buffer.lineStart(buffer.clamp(console().outputEnd()), -Math.max(0, lisp.intValue(MOST_LINES))));
    }

    /** Scroll what has been written out of sight. With SCROLLBACK, delete it. */
    @Defun("eshell/clear")
    void clear(@Opt boolean scrollback) {
        Buffer buffer = buffers.current();
        if (scrollback) erase(buffer.begin(), console().outputEnd());
        else if (toLisp(getBufferWindow(lisp, buffer)) instanceof Window window)
            setWindowStart(lisp, window, console().outputEnd());
    }

    /** Delete what has been written. */
    @Defun("eshell/clear-scrollback")
    void clearScrollback() {
        erase(buffers.current().begin(), console().outputEnd());
    }

    /** Insert a reference to the buffer called NAME. */
    @Command(value = "*BName of buffer: ", keys = KEY + "C-c M-b")
    void eshellInsertBufferName(String name) {
        buffers.current().insert("#<buffer " + name + ">");
    }

    /** Insert a reference to the process called NAME. */
    @Command(value = "*sName of process: ", keys = KEY + "C-c M-i")
    void eshellInsertProcess(String name) {
        buffers.current().insert("#<process " + name + ">");
    }

    /** Insert a reference to the environment variable called NAME. */
    @Command(value = "*sName of environment variable: ", keys = KEY + "C-c M-v")
    void eshellInsertEnvvar(String name) {
        buffers.current().insert("$" + name);
    }
}
