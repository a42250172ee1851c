package stipple.app.kit.shell;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.mark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionBounds;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.regionNoncontiguousP;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.insertRectangle;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.OutputLimit;
import stipple.core.process.Programs;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Single shell commands: M-!, M-| and M-&. */
@Feature("simple")
final class ShellCommands {
    /** The buffer that shows the output of a shell command. */
    @Defvar("\"*Shell Command Output*\"")
    static final String OUTPUT_BUFFER = "shell-command-buffer-name";

    /** The buffer for the errors of commands that are typed at M-! or M-|. Nil mixes them with the output. */
    @Defvar
    static final String ERROR_BUFFER = "shell-command-default-error-buffer";

    /** Non-nil shows the directory in the prompt for a shell command. */
    @Defvar
    static final String SHOWS_DIRECTORY = "shell-command-prompt-show-cwd";

    /** The shell commands that have been typed. */
    @Defvar
    static final String HISTORY = "shell-command-history";

    /** The keys for reading a shell command. */
    @Defmap(parent = "minibuffer-local-map", keys = "TAB = shell-dynamic-complete")
    static final String MAP = "minibuffer-local-shell-command-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final OutputLimit outputLimit;
    private final Programs programs;
    private final SynchronousProcesses synchronousProcesses;
    private final Lazy<Windows> windows;
    private final Lazy<BackgroundCommands> background;
    private final OutputBuffers outputBuffers;
    private final FileNameHandlers handlers;

    ShellCommands(
            Lisp lisp,
            Buffers buffers,
            OutputLimit outputLimit,
            Programs programs,
            SynchronousProcesses synchronousProcesses,
            Lazy<Windows> windows,
            Lazy<BackgroundCommands> background,
            OutputBuffers outputBuffers,
            FileNameHandlers handlers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.outputLimit = outputLimit;
        this.programs = programs;
        this.synchronousProcesses = synchronousProcesses;
        this.windows = windows;
        this.background = background;
        this.outputBuffers = outputBuffers;
        this.handlers = handlers;
    }

    /** Ask with PROMPT for a shell command, starting from INITIAL. HISTORY and DEFAULTS are as in `read-string'. */
    @Defun
    Object readShellCommand(Object prompt, @Opt Object initial, Object history, Object defaults) {
        return readFromMinibuffer(
                lisp,
                prompt,
                initial,
                lisp.value(MAP),
                false,
                history == NIL ? lisp.intern(HISTORY) : history,
                defaults);
    }

    private List<Object> readCommand(String prompt) {
        Object file = lisp.value(Buffers.FILE_NAME);
        Object suggestion = file == NIL ? NIL : toLisp(shellQuoteArgument(lisp, fileRelativeName(lisp, toText(file))));
        return List.of(
                ShellCommands_Calls.readShellCommand(lisp, LispString.of(prompt), NIL, NIL, suggestion),
                lisp.value("current-prefix-arg"),
                lisp.value(ERROR_BUFFER));
    }

    private String place() {
        return lisp.isTrue(SHOWS_DIRECTORY)
                ? " in " + abbreviateFileName(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY)) + ": "
                : ": ";
    }

    List<Object> readPlain() {
        return readCommand("Shell command" + place());
    }

    List<Object> readAsync() {
        return readCommand("Async shell command" + place());
    }

    List<Object> readForRegion() {
        if (mark(lisp) == NIL) throw LispError.userError("The mark is not set now, so there is no region");
        List<Object> read = readCommand("Shell command on region: ");
        return List.of(
                regionBeginning(lisp),
                regionEnd(lisp),
                read.get(0),
                read.get(1),
                read.get(1),
                read.get(2),
                T,
                bool(regionNoncontiguousP(lisp)));
    }

    /**
     * Run the shell COMMAND and show its output. If it ends in &, do not wait for it. OUTPUT is a buffer for the
     * output; any other non-nil value, such as a prefix argument, inserts it after point. ERRORS is a buffer for errors.
     */
    @Command(reader = "readPlain", keys = "M-!")
    Object shellCommand(String command, @Opt Object output, Object errors) {
        Object handled = handlers.askHere("shell-command", LispString.of(command), output, errors);
        if (handled != null) return handled;
        if (!insertsHere(output) && endsInAmpersand(command))
            return background
                    .get()
                    .start(command.substring(0, command.lastIndexOf('&')).strip(), output);
        boolean here =
                insertsHere(output) || (output != NIL && buffers.current().equals(toLisp(getBuffer(lisp, output))));
        long point = buffers.current().point();
        if (!here) return ShellCommands_Calls.shellCommandOnRegion(lisp, point, point, command, output, NIL, errors);
        replace(point, point, command, errors, true, true);
        return point;
    }

    /** Run the shell COMMAND without waiting for it. OUTPUT and ERRORS are as in `shell-command'. */
    @Command(reader = "readAsync", keys = "M-&")
    Object asyncShellCommand(String command, @Opt Object output, Object errors) {
        return ShellCommands_Calls.shellCommand(
                lisp, endsInAmpersand(command) ? command : command + " &", output, errors);
    }

    /**
     * Run the shell COMMAND with the text from START to END as input, and return its exit status. With REPLACE, or a
     * prefix argument, the output replaces the text. OUTPUT and ERRORS are as in `shell-command'; SHOW-ERRORS displays them.
     * With NONCONTIGUOUS, the text is that of a region in several pieces, such as a rectangle.
     */
    @Command(reader = "readForRegion", keys = "M-|")
    Object shellCommandOnRegion(
            long start,
            long end,
            String command,
            @Opt Object output,
            Object replace,
            Object errors,
            boolean showErrors,
            boolean noncontiguous) {
        if (noncontiguous) return onPieces(command, output, replace != NIL, errors, showErrors);
        if (replace == NIL && !insertsHere(output))
            return showOutput(command, buffers.current().slice(start, end), output, errors, showErrors);
        if (replace != NIL) return replace(start, end, command, errors, showErrors, !isSymbol(replace, "no-mark"));
        SynchronousProcesses.Collected text = new SynchronousProcesses.Collected();
        Object status = run(command, buffers.current().slice(start, end), errors, showErrors, text);
        buffers.current().setPoint(start);
        buffers.current().insert(text.text());
        return status;
    }

    /** The output takes the place of the pieces as a rectangle, once the command has finished. */
    private Object onPieces(String command, Object output, boolean replace, Object errors, boolean showErrors) {
        Object extract = lisp.value("region-extract-function");
        Rope input = toLispString(lisp.funcall(extract, NIL)).toRope().concat(Rope.of("\n"));
        if (!replace) return showOutput(command, input, insertsHere(output) ? NIL : output, errors, showErrors);
        barfIfBufferReadOnly(lisp);
        SynchronousProcesses.Collected text = new SynchronousProcesses.Collected();
        Object status = run(command, input, errors, showErrors, text);
        long corner = toLong(car(car(regionBounds(lisp))));
        lisp.funcall(extract, lisp.intern("delete"));
        buffers.current().setPoint(corner);
        String rows = text.text().toString();
        if (!rows.isEmpty())
            insertRectangle(lisp, List.of(rows.replaceFirst("\n\\z", "").split("\n", -1)));
        return status;
    }

    private static boolean endsInAmpersand(String command) {
        return command.strip().endsWith("&") && !command.strip().endsWith("\\&");
    }

    private static boolean insertsHere(Object output) {
        return output != NIL && !(output instanceof Buffer || output instanceof LispString);
    }

    /** The text stays as it is until the command has finished, so that quitting loses nothing. */
    private Object replace(long start, long end, String command, Object errors, boolean showErrors, boolean mark) {
        Buffer buffer = buffers.current();
        barfIfBufferReadOnly(lisp);
        SynchronousProcesses.Collected output = new SynchronousProcesses.Collected();
        Object status = run(command, buffer.slice(start, end), errors, showErrors, output);
        long from = Math.min(start, end);
        buffer.setPoint(from);
        buffer.delete(from, Math.max(start, end));
        buffer.insert(output.text());
        if (!mark) return status;
        long after = buffer.point();
        pushMark(lisp, start <= end ? after : from, true);
        buffer.setPoint(start <= end ? from : after);
        return status;
    }

    private Object showOutput(String command, Rope input, Object output, Object errors, boolean showErrors) {
        Buffer target = outputBuffers.prepared(output == NIL ? lisp.value(OUTPUT_BUFFER) : output, false);
        long before = target.point();
        long start = target.end();
        target.setPoint(start);
        Object status = run(command, input, errors, showErrors, text -> {
            try (Restore current = buffers.select(target)) {
                target.insert(text);
            }
            outputLimit.enforce(target);
        });
        target.setLocal(
                "mode-line-process",
                status.equals(0L) ? NIL : " - " + (status instanceof Long ? "Exit" : "Signal") + " [" + status + "]");
        if (target.size() > 0) {
            ShellCommands_Calls.displayMessageOrBuffer(lisp, target);
            outputBuffers.placePoint(target, before, start);
            return status;
        }
        boolean hasErrors = errors != NIL && toLisp(getBuffer(lisp, errors)) instanceof Buffer kept && kept.size() > 0;
        String amount = hasErrors ? "some error output" : "no output";
        if (status instanceof LispString) lisp.message("(Shell command killed by signal " + status + ")");
        else if (status.equals(0L)) lisp.message("(Shell command succeeded with " + amount + ")");
        else lisp.message("(Shell command failed with code " + status + " and " + amount + ")");
        return status;
    }

    private Object run(String command, Rope input, Object errors, boolean showErrors, Consumer<Rope> output) {
        List<String> words = programs.shellCommand(command);
        if (errors == NIL) return synchronousProcesses.run(words, input, null, output);
        String file = makeTempFile(lisp, "errors");
        try {
            Object status = synchronousProcesses.run(words, input, file, output);
            if (toLong(nth(7, fileAttributes(lisp, file))) == 0) return status;
            Buffer target = (Buffer) getBufferCreate(lisp, errors);
            try (Restore current = buffers.select(target)) {
                if (target.point() > target.begin()) target.insert("\f\n");
                target.setPoint(target.point() + toLong(cadr(insertFileContents(lisp, file))));
            }
            if (showErrors) displayBuffer(lisp, target);
            return status;
        } finally {
            deleteFile(lisp, file);
        }
    }

    /**
     * Show MESSAGE, a string or a buffer, in the echo area if it fits. Otherwise display it in a buffer, which for a
     * string is called NAME, with ACTION and FRAME as in `display-buffer'.
     */
    @Defun
    Object displayMessageOrBuffer(Object message, @Opt Object name, Object action, Object frame) {
        if (message instanceof LispString text && text.toString().indexOf('\n') < 0) return message(lisp, "%s", text);
        Buffer buffer = message instanceof Buffer given
                ? given
                : outputBuffers.prepared(name == NIL ? LispString.of("*Message*") : name, true);
        if (message instanceof LispString text) buffer.insert(text);
        if (buffer.size() == 0) return NIL;
        Windows windows = this.windows.get();
        long end = buffer.charBefore(buffer.end()) == '\n' ? buffer.end() - 1 : buffer.end();
        Object height = lisp.value("max-mini-window-height");
        double room = Math.max(
                1,
                height instanceof Double share
                        ? share * (windows.rows() - windows.menuBarRows())
                        : height instanceof Long rows ? rows : 1);
        long rows = 0;
        for (long at = buffer.begin(); at <= end && rows <= room; at = buffer.lineEnd(at) + 1)
            rows += 1 + Math.max(0, buffer.lineEnd(at) - at - 1) / Math.max(1, windows.columns() - 1);
        if (rows <= room && (rows == 1 || windows.showing(buffer) == null)) {
            buffer.setPoint(end);
            return message(lisp, "%s", buffer.substring(buffer.begin(), end));
        }
        buffer.setPoint(buffer.begin());
        Object window = toLisp(displayBuffer(lisp, buffer, action, frame));
        if (window instanceof Window shown) shown.setPoint(buffer.begin());
        return window;
    }
}
