package stipple.core.process;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.buffer.primitives.BufferText_Calls.deleteRegion;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.file.io.TemporaryFiles_Calls.makeTempFile;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.TerminalLink_Calls.redisplay;

import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.Launch;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** Runs a program and waits for it. Timers and filters do not run meanwhile; C-g kills the program. */
public final class SynchronousProcesses {
    private static final long POLL_MILLIS = 30;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Programs programs;
    private final FileNames names;
    private final Signals signals;
    private final ProcessCodings processCodings;
    private final CodingSystems codingSystems;
    private final BackEnds backEnds;
    private final FileNameHandlers handlers;

    /** Output that is collected, up to a share of the heap that leaves the editor able to go on. */
    public static final class Collected implements Consumer<Rope> {
        private Rope text = Rope.empty();

        @Override
        public void accept(Rope more) {
            text = text.concat(more);
            if (text.byteLength() > Runtime.getRuntime().maxMemory() / 8)
                throw LispError.error("The program was stopped after " + (text.byteLength() >> 20) + " MB of output");
        }

        public Rope text() {
            return text;
        }
    }

    SynchronousProcesses(
            Lisp lisp,
            Buffers buffers,
            Programs programs,
            FileNames names,
            Signals signals,
            ProcessCodings processCodings,
            CodingSystems codingSystems,
            BackEnds backEnds,
            FileNameHandlers handlers) {
        this.signals = signals;
        this.lisp = lisp;
        this.buffers = buffers;
        this.programs = programs;
        this.names = names;
        this.processCodings = processCodings;
        this.codingSystems = codingSystems;
        this.backEnds = backEnds;
        this.handlers = handlers;
    }

    /**
     * Run PROGRAM with ARGUMENTS and wait. Return its exit status, or a string that names the signal that ended it. It
     * reads the file INPUT, or nothing. DESTINATION is a buffer to insert the output in, t for the current one, nil to
     * discard it, 0 to discard it and not wait, (:file NAME), or a list of one of those and where errors go: nil, t
     * for the same place, or a file name. With DISPLAY, the output is inserted and shown as it comes.
     */
    @Defun
    Object callProcess(
            String program, @Nullable String input, Object destination, boolean display, Object... arguments) {
        return callWithFile(false, program, input, destination, display, arguments);
    }

    /** Like `call-process' with PROGRAM, INPUT, DESTINATION, DISPLAY and ARGUMENTS, on the machine of `default-directory'. */
    @Defun
    Object processFile(
            String program, @Nullable String input, Object destination, boolean display, Object... arguments) {
        Object handled = handlers.askHere(
                "process-file", toArray(listOf(Arrays.asList(program, input, destination, display), list(arguments))));
        return handled != null ? handled : callWithFile(true, program, input, destination, display, arguments);
    }

    private Object callWithFile(
            boolean nearby,
            String program,
            @Nullable String input,
            Object destination,
            boolean display,
            Object[] arguments) {
        String name = input == null ? "/dev/null" : names.expand(input);
        FileErrors.attempt("Opening process input file", () -> backEnds.checkAccess(name, AccessMode.READ), name);
        Launch launch = programs.prepare(Programs.command(program, arguments), nearby);
        return call(launch.input(name), program, null, destination, display, () -> {});
    }

    /**
     * Like `call-process' for PROGRAM, DESTINATION, DISPLAY and ARGUMENTS, with the text from START to END as input. START may be
     * a string, or nil for the whole buffer. With DELETE, the text is deleted.
     */
    @Defun
    Object callProcessRegion(
            Object start,
            Object end,
            String program,
            @Opt boolean delete,
            Object destination,
            boolean display,
            Object... arguments) {
        Launch launch = programs.prepare(Programs.command(program, arguments), false);
        if (start instanceof LispString text)
            return call(launch, program, text.toRope(), destination, display, () -> {});
        Buffer buffer = buffers.current();
        Rope input = start == NIL ? buffer.rope() : buffer.slice(toLong(start), toLong(end));
        if (delete) barfIfBufferReadOnly(lisp);
        return call(launch, program, input, destination, display, () -> {
            if (delete && start == NIL) eraseBuffer(lisp);
            else if (delete) deleteRegion(lisp, toLong(start), toLong(end));
        });
    }

    /** Like `call-process' with INPUT, DESTINATION and DISPLAY, for the shell COMMAND. Further WORDS are appended to it. */
    @Defun
    Object callProcessShellCommand(
            String command, @Nullable String input, Object destination, boolean display, Object... words) {
        List<String> shell = programs.shellCommand(String.join(" ", Programs.command(command, words)));
        return SynchronousProcesses_Calls.callProcess(
                lisp,
                shell.get(0),
                input,
                destination,
                display,
                LispString.of(shell.get(1)),
                LispString.of(shell.get(2)));
    }

    /** Like `process-file' with INPUT, DESTINATION and DISPLAY, for the shell COMMAND. Further WORDS are appended to it. */
    @Defun
    Object processFileShellCommand(
            String command, @Nullable String input, Object destination, boolean display, Object... words) {
        List<String> shell = programs.nearbyShellCommand(String.join(" ", Programs.command(command, words)));
        return SynchronousProcesses_Calls.processFile(
                lisp, shell.get(0), input, destination, display, shell.get(1), shell.get(2));
    }

    /** Like `call-process-region' with START, END, DELETE and DESTINATION, for the shell COMMAND. */
    @Defun
    Object callShellRegion(Object start, Object end, String command, @Opt boolean delete, Object destination) {
        List<String> shell = programs.shellCommand(command);
        return SynchronousProcesses_Calls.callProcessRegion(
                lisp,
                start,
                end,
                shell.get(0),
                delete,
                destination,
                false,
                LispString.of(shell.get(1)),
                LispString.of(command));
    }

    /** Run the shell COMMAND and return its output, errors included. */
    @Defun
    LispString shellCommandToString(String command) {
        Collected output = new Collected();
        run(programs.nearbyShellCommand(command), Rope.empty(), null, output);
        return LispString.of(output.text());
    }

    /** Run PROGRAM with ARGUMENTS and return the lines of its output. It is an error if the program fails. */
    @Defun
    Object processLines(String program, Object... arguments) {
        return lines(Programs.command(program, arguments), status -> {
            if (!status.equals(0L)) throw LispError.error(program + " exited with status " + status);
        });
    }

    /** Run PROGRAM with ARGUMENTS and return the lines of its output, whether or not it fails. */
    @Defun
    Object processLinesIgnoreStatus(String program, Object... arguments) {
        return SynchronousProcesses_Calls.processLinesHandlingStatus(lisp, program, lisp.intern("ignore"), arguments);
    }

    /** Like `process-lines' for PROGRAM and ARGUMENTS, but give the exit status to HANDLER if that is non-nil. */
    @Defun
    Object processLinesHandlingStatus(String program, Object handler, Object... arguments) {
        if (handler == NIL) return SynchronousProcesses_Calls.processLines(lisp, program, arguments);
        return lines(Programs.command(program, arguments), status -> lisp.funcall(handler, status));
    }

    private Object lines(List<String> command, Consumer<Object> check) {
        Collected output = new Collected();
        check.accept(launch(false, command, Rope.empty(), null, output));
        Rope text = output.text();
        List<Object> lines = new ArrayList<>();
        for (long at = 0; at < text.length(); at = text.lineEnd(at) + 1)
            lines.add(LispString.of(text.slice(at, text.lineEnd(at))));
        return listOf(lines);
    }

    /** Runs the command on the input, and returns, as `process-file' does. Without a file for errors, they are output. */
    public Object run(List<String> command, Rope input, @Nullable String errors, Consumer<Rope> output) {
        if (!handlers.handles("process-file", names.expand(""))) return launch(true, command, input, errors, output);
        String file = input.length() == 0 ? null : makeTempFile(lisp, "input", false, NIL, LispString.of(input));
        Buffer collected = buffers.generate(" *output*");
        try {
            Object status = SynchronousProcesses_Calls.processFile(
                    lisp,
                    command.get(0),
                    file,
                    list(collected, errors == null ? T : errors),
                    false,
                    command.subList(1, command.size()).toArray());
            output.accept(collected.rope());
            return status;
        } finally {
            buffers.discard(collected);
            if (file != null) deleteFile(lisp, file);
        }
    }

    private Object launch(
            boolean nearby, List<String> command, Rope input, @Nullable String errors, Consumer<Rope> output) {
        Launch launch = programs.prepare(command, nearby)
                .mergeErrors(errors == null)
                .errors(Objects.requireNonNullElse(errors, Launch.NOWHERE));
        ProcessCodings.Pair codings = processCodings.choose(NIL, command.get(0));
        return await(start(launch, command.get(0), input, codings.encoding()), codings.decoding(), output);
    }

    private Object call(
            Launch launch,
            String program,
            @Nullable Rope input,
            Object destination,
            boolean display,
            Runnable beforeInserting) {
        boolean split = destination instanceof Cons && !isForm(destination, ":file");
        Object target = split ? car(destination) : destination;
        Object errors = split && cdr(destination) instanceof Cons ? cadr(destination) : T;
        Buffer buffer = null;
        if (isForm(target, ":file")) launch.output(outputFile(cadr(target), "Opening process output file"));
        else if (target == NIL || target instanceof Long) launch.output(Launch.NOWHERE);
        else buffer = target == T ? buffers.current() : buffers.resolveLive(getBufferCreate(lisp, target));
        if (errors == T) launch.mergeErrors(true);
        else launch.errors(errors == NIL ? Launch.NOWHERE : outputFile(errors, "Cannot redirect stderr"));

        ProcessCodings.Pair codings = processCodings.choose(NIL, program);
        Process child = start(launch, program, input, codings.encoding());
        Insertion output = new Insertion(buffer, display, beforeInserting);
        Coding decoding = buffer == null || buffer.isMultibyte() ? codings.decoding() : Coding.BINARY;
        Object status = target instanceof Long ? NIL : await(child, decoding, output);
        output.flush();
        return status;
    }

    /** Unless output is to be shown as it comes, nothing is changed until the end, so that quitting loses no text. */
    private final class Insertion implements Consumer<Rope> {
        private final @Nullable Buffer buffer;
        private final boolean display;
        private final Collected output = new Collected();
        private Runnable preparation;
        private long inserted;

        Insertion(@Nullable Buffer buffer, boolean display, Runnable preparation) {
            this.buffer = buffer;
            this.display = display;
            this.preparation = preparation;
        }

        @Override
        public void accept(Rope more) {
            output.accept(more);
            if (!display || more.length() == 0) return;
            flush();
            redisplay(lisp);
        }

        void flush() {
            preparation.run();
            preparation = () -> {};
            Rope text = output.text();
            if (buffer == null || text.length() == inserted) return;
            try (Restore current = buffers.select(buffer)) {
                buffer.insert(text.slice(inserted, text.length()));
            }
            inserted = text.length();
        }
    }

    private String outputFile(Object file, String doing) {
        String name = names.expand(toText(file));
        // Opening a named pipe just to test it would end its reader's input.
        if (!backEnds.exists(name) || backEnds.isRegular(name) || backEnds.isDirectory(name))
            FileErrors.attempt(doing, () -> backEnds.writeAt(name, 0, out -> {}), name);
        return name;
    }

    private Process start(Launch launch, String program, @Nullable Rope input, Coding encoding) {
        Process child = programs.start(launch, program);
        if (input == null) return child;
        InputFeeder feeder = new InputFeeder(child.getOutputStream(), () -> {});
        feeder.add(sink -> TextEncoder.write(input, encoding, sink));
        feeder.add(OutputStream::close);
        return child;
    }

    private Object await(Process child, Coding decoding, Consumer<Rope> output) {
        OutputPump pump = new OutputPump(() -> {}).start(child.getInputStream());
        TextDecoder decoder = new TextDecoder(decoding);
        boolean finished = false;
        try {
            while (!pump.isExhausted()) {
                lisp.pollQuit();
                byte[] bytes = pump.take(POLL_MILLIS);
                decoder.feed(bytes, 0, bytes.length);
                output.accept(decoder.take());
            }
            TextDecoder.Decoded rest = decoder.finish();
            output.accept(rest.text());
            while (!child.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) lisp.pollQuit();
            codingSystems.noteUsed(rest.coding());
            finished = true;
        } catch (InterruptedException e) {
            throw new EditorExit(1);
        } finally {
            if (!finished) stop(child, pump);
        }
        Signal signal = signals.behind(child.exitValue(), false);
        return signal == null ? (Object) (long) child.exitValue() : LispString.of(signal.description);
    }

    /** The program gets a moment to clean up after an interrupt, before it is killed. */
    private void stop(Process child, OutputPump pump) {
        pump.abandon();
        signals.sendToGroupOf(child, Signal.INT);
        try {
            child.waitFor(500, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        signals.sendToGroupOf(child, Signal.KILL);
    }
}
