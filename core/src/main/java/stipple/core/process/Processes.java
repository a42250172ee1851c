package stipple.core.process;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;

import java.io.Closeable;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Hooks_Calls;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Failures;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** An editor's processes, and the delivery of their output and their ends to filters and sentinels. */
public final class Processes {
    /** Non-nil means that a process leaves `process-list' as soon as it ends. */
    @Defvar("t")
    static final String DELETE_EXITED = "delete-exited-processes";

    private final Lisp lisp;
    private final Buffers buffers;
    private final EventQueue queue;
    private final Signals signals;
    private final ProcessCodings processCodings;
    private final MatchData matchData;
    private final Failures failures;
    private final OutputLimit outputLimit;
    private final List<LispProcess> all = new ArrayList<>();
    private final List<Runnable> postponed = new ArrayList<>();
    private @Nullable LispProcess favoured;
    private long deliveries;

    Processes(
            Lisp lisp,
            Buffers buffers,
            EventQueue queue,
            Signals signals,
            ProcessCodings processCodings,
            MatchData matchData,
            Failures failures,
            OutputLimit outputLimit) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.queue = queue;
        this.signals = signals;
        this.processCodings = processCodings;
        this.matchData = matchData;
        this.failures = failures;
        this.outputLimit = outputLimit;
        buffers.onKill(buffer -> {
            for (LispProcess process : processList()) if (process.buffer == buffer) hangUp(process);
        });
    }

    /** Return the processes, newest first. */
    @Defun
    @Primitive
    public List<LispProcess> processList() {
        return new ArrayList<>(all);
    }

    /** Return the process called NAME, or nil. NAME may be a process itself. */
    @Defun
    public @Nullable @Primitive LispProcess getProcess(Object name) {
        if (name instanceof LispProcess process) return process;
        String wanted = toText(name);
        for (LispProcess process : all) if (process.name.equals(wanted)) return process;
        return null;
    }

    /** Return a process whose buffer is BUFFER, or nil. */
    @Defun
    public @Nullable @Primitive LispProcess getBufferProcess(Object buffer) {
        Object wanted = buffer == NIL ? NIL : toLisp(getBuffer(lisp, buffer));
        for (LispProcess process : all) if (wanted.equals(process.buffer)) return process;
        return null;
    }

    /** The process that a Lisp argument names: itself, its name, its buffer or that one's name, or nil. */
    public LispProcess resolve(Object argument) {
        LispProcess process =
                argument instanceof LispString || argument instanceof LispProcess ? getProcess(argument) : null;
        if (process != null) return process;
        if (argument instanceof LispString name && buffers.find(name.toString()) == null)
            throw LispError.error("Process " + name + " does not exist");
        if (!(argument == NIL || argument instanceof LispString || argument instanceof Buffer))
            throw LispError.wrongType("processp", argument);
        Buffer buffer = buffers.resolve(argument);
        if (!buffer.isLive()) throw LispError.error("Attempt to get process for a dead buffer");
        process = getBufferProcess(buffer);
        if (process == null) throw LispError.error("Buffer " + buffer.name() + " has no process");
        return process;
    }

    /** A process with the keyword options that all kinds share. It is not listed until it is {@link #register}ed. */
    public LispProcess create(LispProcess.Kind kind, KeywordOptions options, String program) {
        if (!(options.get(":name") instanceof LispString wanted)) throw LispError.error(":name value not a string");
        String name = wanted.toString();
        for (int n = 1; getProcess(LispString.of(name)) != null; n++) name = wanted + "<" + n + ">";
        LispProcess process = new LispProcess(name, kind, processCodings.choose(options.get(":coding"), program));
        if (options.has(":buffer")) process.setBuffer((Buffer) getBufferCreate(lisp, options.get(":buffer")));
        process.filter = options.get(":filter");
        process.sentinel = options.get(":sentinel");
        process.plist = copySequence(lisp, options.get(":plist"));
        process.queryOnExit = !options.has(":noquery");
        return process;
    }

    public void register(LispProcess process, LispProcess.Status status) {
        process.status = status;
        all.add(0, process);
        addHook("kill-buffer-query-functions", "process-kill-buffer-query-function");
        addHook("kill-emacs-query-functions", "process-kill-emacs-query-function");
        addHook("kill-emacs-hook", "internal--hang-up-processes");
    }

    private void addHook(String hook, String function) {
        Hooks_Calls.addHook(lisp, lisp.intern(hook), lisp.intern(function), 100L);
    }

    /** Starts to hand what the stream brings to the filter. Unless the process is a child, the stream's end is its end. */
    public OutputPump readFrom(LispProcess process, InputStream source) {
        OutputPump pump = new OutputPump(() -> deliverSoon(process));
        process.output = pump;
        process.own(source);
        return pump.start(source);
    }

    /** Sends the process's input to the stream. {@code end} is what process-send-eof does. */
    public void writeTo(LispProcess process, OutputStream sink, Closeable end) {
        process.input = new InputFeeder(sink, () -> queue.post(() -> {}));
        process.endOfInput = unused -> end.close();
    }

    /** Arranges for the child's end to be noticed, after the last of its output. */
    void watch(LispProcess process, Process child, OutputPump pump) {
        Background.start("process watcher", () -> {
            try {
                int status = child.waitFor();
                pump.awaitLastOutput();
                post(process, () -> exited(process, status));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Grows whenever any process's output or status has been handed to Lisp. */
    long deliveries() {
        return deliveries;
    }

    /** Leaves the output and the ends of all other processes for later. */
    Restore attendOnlyTo(LispProcess process) {
        LispProcess outer = favoured;
        favoured = process;
        resumePostponed();
        return () -> {
            favoured = outer;
            resumePostponed();
        };
    }

    private void resumePostponed() {
        postponed.forEach(Runnable::run);
        postponed.clear();
    }

    private void post(LispProcess process, Runnable news) {
        queue.post(() -> {
            if (favoured == null || process.equals(favoured) || process.equals(favoured.errorPipe)) news.run();
            else postponed.add(() -> post(process, news));
        });
    }

    void deliverSoon(LispProcess process) {
        post(process, () -> deliver(process));
    }

    private void deliver(LispProcess process) {
        OutputPump pump = process.output;
        if (pump == null || process.isHeld()) return;
        byte[] bytes = pump.take();
        process.decoder.feed(bytes, 0, bytes.length);
        filter(process, process.decoder.take());
        if (process.kind != LispProcess.Kind.REAL && process.isLive() && pump.isExhausted()) {
            boolean network = process.kind == LispProcess.Kind.NETWORK;
            filter(process, process.decoder.finish().text());
            change(
                    process,
                    LispProcess.Status.CLOSED,
                    network ? 256 : 0,
                    network ? "connection broken by remote peer\n" : "finished\n");
        }
    }

    private void filter(LispProcess process, Rope text) {
        if (text.length() == 0) return;
        process.outputCount++;
        deliveries++;
        LispString string = process.codings.decoding().family() == Coding.Family.RAW
                ? LispString.ofBytes(TextEncoder.encode(text, Coding.BINARY))
                : LispString.of(text);
        callBack("filter", process.filter, process, string);
    }

    private void exited(LispProcess process, int status) {
        if (!process.isLive()) return;
        process.paused = false;
        deliver(process);
        if (process.errorPipe != null) deliver(process.errorPipe);
        if (!process.isHeld()) filter(process, process.decoder.finish().text());
        Signal signal = signals.behind(status, process.hungUp);
        if (signal != null) signalled(process, LispProcess.Status.SIGNAL, signal);
        else
            change(
                    process,
                    LispProcess.Status.EXIT,
                    status,
                    status == 0 ? "finished\n" : "exited abnormally with code " + status + "\n");
    }

    void signalled(LispProcess process, LispProcess.Status status, Signal signal) {
        String text = signal.description;
        change(
                process,
                status,
                signals.number(signal),
                Character.toLowerCase(text.charAt(0)) + text.substring(1) + "\n");
    }

    /** Gives a live process a new status, and tells its sentinel of the event, if one is given. */
    public void change(LispProcess process, LispProcess.Status status, int code, @Nullable String event) {
        if (!process.isLive()) return;
        process.status = status;
        process.exitStatus = code;
        process.changeCount++;
        deliveries++;
        if (!process.isLive()) release(process);
        if (event != null) callBack("sentinel", process.sentinel, process, LispString.of(event));
    }

    /** Lets a connection, pipe or server that was stopped catch up. */
    void resume(LispProcess process) {
        process.afterStop.forEach(queue::post);
        process.afterStop.clear();
        deliverSoon(process);
    }

    private void release(LispProcess process) {
        process.afterStop.forEach(queue::post);
        process.afterStop.clear();
        if (lisp.isTrue(DELETE_EXITED)) all.remove(process);
        if (process.output != null) process.output.abandon();
        process.output = null;
        List<Closeable> resources = List.copyOf(process.resources);
        // Closing a child's stream or a TLS connection may wait for a thread that is using it.
        Runnable closing = () -> resources.forEach(Background::close);
        if (process.input == null) closing.run();
        else Background.start("process closer", closing);
    }

    /** Filters and sentinels run between commands, so they must leave no trace on the command in progress. */
    private void callBack(String role, Object function, LispProcess process, LispString text) {
        try (Restore current = buffers.select(buffers.current());
                Restore match = matchData.preserve();
                Restore region = lisp.bind("deactivate-mark", NIL)) {
            failures.reporting(
                    "error in process " + role + ": ",
                    () -> lisp.funcall(
                            function == NIL ? lisp.intern("internal-default-process-" + role) : function,
                            process,
                            text));
        }
    }

    /** Insert TEXT at the mark of PROCESS in its buffer. This is the filter of a process that has no other. */
    @Defun
    @Primitive
    public void internalDefaultProcessFilter(LispProcess process, LispString text) {
        Buffer buffer = process.liveBuffer();
        if (buffer == null) return;
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind("inhibit-read-only", T);
                Restore narrowing = buffers.saveRestriction()) {
            long at = process.mark.buffer() == buffer ? process.mark.position() : buffer.end();
            if (at < buffer.begin() || at > buffer.end()) buffer.widen();
            Marker point = new Marker(buffer, buffer.point(), false);
            buffer.setPoint(at);
            buffer.insertBeforeMarkers(text);
            process.mark.set(buffer, buffer.point());
            buffer.setPoint(point.position());
            point.clear();
        }
        outputLimit.enforce(buffer);
    }

    /** Note the EVENT in the buffer of PROCESS. This is the sentinel of a process that has no other. */
    @Defun
    void internalDefaultProcessSentinel(LispProcess process, String event) {
        if (process.status != LispProcess.Status.RUN && process.status != LispProcess.Status.OPEN)
            internalDefaultProcessFilter(process, LispString.of("\nProcess " + process.name + " " + event));
    }

    /** Kill PROCESS, or close its connection, and forget it. */
    @Command
    public void deleteProcess(@Opt Object process) {
        LispProcess deleted = resolve(process);
        all.remove(deleted);
        if (!deleted.isLive()) return;
        if (deleted.child != null) {
            signals.sendToGroupOf(deleted.child, Signal.KILL);
            signalled(deleted, LispProcess.Status.SIGNAL, Signal.KILL);
        } else {
            change(
                    deleted,
                    LispProcess.Status.CLOSED,
                    0,
                    deleted.kind == LispProcess.Kind.PIPE ? "finished\n" : "deleted\n");
        }
    }

    private void hangUp(LispProcess process) {
        if (process.child == null || !process.isLive()) {
            Processes_Calls.deleteProcess(lisp, process);
            return;
        }
        process.hungUp = true;
        signals.sendToGroupOf(process.child, Signal.HUP);
        if (process.status == LispProcess.Status.STOP) signals.sendToGroupOf(process.child, Signal.CONT);
    }

    /** Tell every child that the editor is going. */
    @Defun("internal--hang-up-processes")
    void hangUpProcesses() {
        for (LispProcess process : processList()) if (process.child != null) hangUp(process);
    }
}
