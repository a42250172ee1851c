package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLong;

import java.io.OutputStream;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.loop.Failures;
import stipple.core.loop.Waiter;
import stipple.core.os.DistantProcess;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** Talking to a running process: input, signals, and waiting for its output. */
public final class ProcessControl {
    /** A write that takes longer than this is waiting for the process, whose output must then be read meanwhile. */
    private static final long PROMPT_WRITE_MILLIS = 50;

    private static final long POLL_NANOS = 1_000_000;
    private static final int LONG_BACKLOG = 16;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final Waiter waiter;
    private final Signals signals;
    private final EventQueue eventQueue;
    private final Failures failures;

    ProcessControl(
            Lisp lisp,
            Buffers buffers,
            Processes processes,
            Waiter waiter,
            Signals signals,
            EventQueue eventQueue,
            Failures failures) {
        this.lisp = lisp;
        this.signals = signals;
        this.buffers = buffers;
        this.processes = processes;
        this.waiter = waiter;
        this.eventQueue = eventQueue;
        this.failures = failures;
    }

    /** Send PROCESS the TEXT as input. */
    @Defun
    public void processSendString(Object process, LispString text) {
        sendText(processes.resolve(process), text.toRope());
    }

    /** Send PROCESS the text from START to END as input. */
    @Defun
    void processSendRegion(Object process, long start, long end) {
        sendText(processes.resolve(process), buffers.current().slice(start, end));
    }

    /** Tell PROCESS that its input has ended, and return it. */
    @Defun
    @Primitive
    public Object processSendEof(@Opt Object process) {
        LispProcess target = processes.resolve(process);
        send(target, sink -> target.endOfInput.apply(sink));
        if (target.terminal == null) target.input = new InputFeeder(OutputStream.nullOutputStream(), () -> {});
        return process;
    }

    /** For keys and replies, which must not hold up the editor if the process does not read. */
    public void sendWithoutWaiting(LispProcess process, LispString text) {
        Rope rope = text.toRope();
        Coding encoding = process.codings.encoding();
        feederOf(process).add(sink -> TextEncoder.write(rope, encoding, sink));
    }

    /** Whether much of what was sent to the process is still waiting for it to read. */
    public boolean isBehind(LispProcess process) {
        return process.input != null && process.input.backlog() > LONG_BACKLOG;
    }

    /** A paused process's output is left unread, until it goes on or ends. */
    public void setPaused(LispProcess process, boolean paused) {
        if (process.paused && !paused) processes.deliverSoon(process);
        process.paused = paused;
    }

    private static InputFeeder feederOf(LispProcess process) {
        InputFeeder feeder = process.input;
        if (feeder == null || !process.isLive()) throw LispError.error("Process " + process.name + " not running");
        return feeder;
    }

    private void sendText(LispProcess process, Rope text) {
        Coding encoding = process.codings.encoding();
        send(process, sink -> TextEncoder.write(text, encoding, sink));
    }

    private void send(LispProcess process, InputFeeder.Step step) {
        if (process.status == LispProcess.Status.CONNECT)
            waiter.until(Waiter.FOREVER, () -> process.status != LispProcess.Status.CONNECT);
        InputFeeder feeder = feederOf(process);
        feeder.add(step);
        if (!feeder.awaitIdle(PROMPT_WRITE_MILLIS))
            waiter.until(Waiter.FOREVER, () -> feeder.awaitIdle(0) || !process.isLive());
    }

    /**
     * Wait for output from PROCESS, or from any if that is nil, for at most SECONDS and MILLISECONDS. Return t if some
     * came. Without a time, wait until PROCESS writes or ends; without either, do not wait. With JUST-THIS-ONE, the
     * output of other processes is left for later; if it is a number, so are timers.
     */
    @Defun
    public boolean acceptProcessOutput(
            @Nullable LispProcess process, Object seconds, Object milliseconds, Object justThisOne) {
        double time =
                (seconds == NIL ? 0 : toDouble(seconds)) + (milliseconds == NIL ? 0 : toLong(milliseconds) / 1000.0);
        boolean timed = seconds != NIL || milliseconds != NIL;
        if (process == null) {
            long before = processes.deliveries();
            // Scripts call this in a loop, which must leave the processor to the child.
            return waiter.until(Waiter.after(timed ? time : 0.001), () -> processes.deliveries() != before);
        }
        long before = process.outputCount;
        long changes = process.changeCount;
        long deadline = timed ? Waiter.after(time) : Waiter.FOREVER;
        BooleanSupplier news =
                () -> process.outputCount != before || process.changeCount != changes || !process.isLive();
        try (Restore attention = justThisOne == NIL ? () -> {} : processes.attendOnlyTo(process)) {
            if (justThisOne instanceof Long) awaitWithoutTimers(deadline, news);
            else waiter.until(deadline, news);
        }
        return process.outputCount != before;
    }

    private void awaitWithoutTimers(long deadline, BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            lisp.pollQuit();
            Runnable task = eventQueue.pollTask();
            if (task != null) failures.reporting("", task);
            else if (deadline != Waiter.FOREVER && deadline - System.nanoTime() <= 0) return;
            else LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Interrupt PROCESS, as C-c does at a terminal. With CURRENT-JOB, interrupt the job that has its terminal instead. */
    @Defun
    @Primitive
    public Object interruptProcess(@Opt Object process, boolean currentJob) {
        signal(processes.resolve(process), Signal.INT, currentJob);
        return process;
    }

    /** Kill PROCESS, or with CURRENT-JOB the job that has its terminal. */
    @Defun
    @Primitive
    public Object killProcess(@Opt Object process, boolean currentJob) {
        signal(processes.resolve(process), Signal.KILL, currentJob);
        return process;
    }

    /** Send the quit signal to PROCESS, or with CURRENT-JOB to the job that has its terminal. */
    @Defun
    @Primitive
    public Object quitProcess(@Opt Object process, boolean currentJob) {
        signal(processes.resolve(process), Signal.QUIT, currentJob);
        return process;
    }

    /** Stop PROCESS, or with CURRENT-JOB the job that has its terminal. For a connection, leave its output unread. */
    @Defun
    @Primitive
    public Object stopProcess(@Opt Object process, boolean currentJob) {
        LispProcess target = processes.resolve(process);
        if (target.child != null) signal(target, currentJob ? Signal.TSTP : Signal.STOP, currentJob);
        else if (target.status == LispProcess.Status.OPEN || target.status == LispProcess.Status.LISTEN)
            target.status = LispProcess.Status.STOP;
        return process;
    }

    /** Let PROCESS, or with CURRENT-JOB the job that has its terminal, go on after `stop-process'. */
    @Defun
    public Object continueProcess(@Opt Object process, boolean currentJob) {
        LispProcess target = processes.resolve(process);
        if (target.child != null) {
            signal(target, Signal.CONT, currentJob);
        } else if (target.status == LispProcess.Status.STOP) {
            target.status = target.contact().has(":server") ? LispProcess.Status.LISTEN : LispProcess.Status.OPEN;
            processes.resume(target);
        }
        return process;
    }

    /** Send SIGNAL, a number or a name, to PROCESS, which may be any process's number. Return 0, or -1 on failure. */
    @Command("sProcess (name or number): \nnSignal code: ")
    @Nullable
    Long signalProcess(Object process, Object signal) {
        Object target = process;
        if (process instanceof LispString name && processes.getProcess(name) == null) {
            if (!name.toString().matches("-?[0-9]{1,10}")) return null;
            target = Long.valueOf(name.toString());
        }
        if (target instanceof Long id) return signals.send(signals.numberOf(signal), id) ? 0L : -1L;
        LispProcess own = processes.resolve(target);
        if (own.child == null) throw LispError.error("Cannot signal process " + own.name);
        long number = signals.numberOf(signal);
        if (number == 0 || !own.child.isAlive()) return own.child.isAlive() ? 0L : -1L;
        Signal known = signals.numbered(number);
        if (own.child instanceof DistantProcess distant && number > 0)
            distant.signal(known != null ? known.name() : Long.toString(number), DistantProcess.Reach.PROCESS);
        else if (!signals.send(number, own.child.pid())) return -1L;
        if (known != null) noteSent(own, known);
        return 0L;
    }

    private void signal(LispProcess process, Signal signal, boolean currentJob) {
        if (process.child == null) throw LispError.error("Process " + process.name + " is not a subprocess");
        if (!process.isLive()) throw LispError.error("Process " + process.name + " is not active");
        if (currentJob && process.terminal != null && process.child instanceof DistantProcess distant) {
            distant.signal(signal.name(), DistantProcess.Reach.JOB);
            return;
        }
        long job = currentJob && process.terminal != null ? process.terminal.foregroundGroup() : 0;
        if (job > 1 && job != process.child.pid()) {
            signals.send(signals.number(signal), -job);
        } else {
            signals.sendToGroupOf(process.child, signal);
            noteSent(process, signal);
        }
    }

    /** The JDK tells only of a child's end, so stopping and continuing are known only when the editor causes them. */
    private void noteSent(LispProcess process, Signal signal) {
        process.hungUp |= signal == Signal.HUP;
        if (signal == Signal.STOP) processes.signalled(process, LispProcess.Status.STOP, signal);
        else if (signal == Signal.CONT && process.status == LispProcess.Status.STOP)
            processes.change(process, LispProcess.Status.RUN, 0, "run");
    }
}
