package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.file.coding.CodingSystems;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Waiter;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;

/** Reading and setting what is known of a process. */
final class ProcessFunctions {
    private final Lisp lisp;
    private final Processes processes;
    private final Waiter waiter;

    ProcessFunctions(Lisp lisp, Processes processes, Waiter waiter) {
        this.lisp = lisp;
        this.processes = processes;
        this.waiter = waiter;
    }

    /** Return t if OBJECT is a process. */
    @Defun
    static boolean processp(Object object) {
        return object instanceof LispProcess;
    }

    /** Return the name of PROCESS. */
    @Defun
    static String processName(LispProcess process) {
        return process.name;
    }

    /** Return the program and arguments that PROCESS was started with. */
    @Defun
    static Object processCommand(LispProcess process) {
        return process.command;
    }

    /** Return the system's number for PROCESS, or nil if it is no child. */
    @Defun
    static @Nullable Long processId(LispProcess process) {
        return process.child == null ? null : process.child.pid();
    }

    /** Return the name of the terminal that PROCESS runs on, or nil. */
    @Defun
    static @Nullable String processTtyName(LispProcess process) {
        return process.terminal == null ? null : process.terminal.name();
    }

    /** Return `real', `network', `serial' or `pipe', according to what PROCESS is. */
    @Defun
    Symbol processType(Object process) {
        return symbol(processes.resolve(process).kind);
    }

    /** Return the state of PROCESS: run, stop, exit, signal, open, closed, connect, failed or listen; nil if there is none. */
    @Defun
    @Nullable
    Symbol processStatus(Object process) {
        LispProcess found = process instanceof LispString ? processes.getProcess(process) : processes.resolve(process);
        return found == null ? null : symbol(found.status);
    }

    /** Return non-nil if PROCESS is a process that has not ended. */
    @Defun
    Object processLiveP(Object process) {
        return process instanceof LispProcess given
                ? memq(symbol(given.status), lisp.read("(run open listen connect stop)"))
                : NIL;
    }

    /** Return the exit status of PROCESS, or the number of the signal that ended it; 0 while it runs. */
    @Defun
    static int processExitStatus(LispProcess process) {
        return process.exitStatus;
    }

    /** Return the buffer of PROCESS, or nil. */
    @Defun
    static @Nullable Buffer processBuffer(LispProcess process) {
        return process.buffer;
    }

    /** Make BUFFER, which may be nil, the buffer of PROCESS. */
    @Defun
    static @Nullable Buffer setProcessBuffer(LispProcess process, @Nullable Buffer buffer) {
        if (buffer != process.buffer) process.setBuffer(buffer);
        return buffer;
    }

    /** Return the marker at which the output of PROCESS is inserted. */
    @Defun
    static Marker processMark(LispProcess process) {
        return process.mark;
    }

    /** Return the function that gets the output of PROCESS. */
    @Defun
    @Primitive
    Object processFilter(LispProcess process) {
        return process.filter == NIL ? lisp.intern("internal-default-process-filter") : process.filter;
    }

    /** Have FILTER called with PROCESS and each piece of its output. Nil inserts it in the buffer; t leaves it unread. */
    @Defun
    Object setProcessFilter(LispProcess process, Object filter) {
        if (process.filter == T) processes.deliverSoon(process);
        process.filter = filter;
        return processFilter(process);
    }

    /** Return the function that is told when the state of PROCESS changes. */
    @Defun
    @Primitive
    Object processSentinel(LispProcess process) {
        return process.sentinel == NIL ? lisp.intern("internal-default-process-sentinel") : process.sentinel;
    }

    /** Have SENTINEL called with PROCESS and a description whenever its state changes. */
    @Defun
    Object setProcessSentinel(LispProcess process, Object sentinel) {
        process.sentinel = sentinel;
        return processSentinel(process);
    }

    /** Return the property list of PROCESS. */
    @Defun
    static Object processPlist(LispProcess process) {
        return process.plist;
    }

    /** Make PLIST the property list of PROCESS. */
    @Defun
    static Object setProcessPlist(LispProcess process, Object plist) {
        process.plist = plist;
        return plist;
    }

    /** Return the value that PROCESS has for PROPERTY. */
    @Defun
    static Object processGet(LispProcess process, Object property) {
        return Plists.get(process.plist, property);
    }

    /** Give PROPERTY of PROCESS the VALUE. */
    @Defun
    static Object processPut(LispProcess process, Object property, Object value) {
        return setProcessPlist(process, Plists.put(process.plist, property, value));
    }

    /** Return t if the user is asked before PROCESS is killed with the editor or its buffer. */
    @Defun
    static boolean processQueryOnExitFlag(LispProcess process) {
        return process.queryOnExit;
    }

    /** Let FLAG say whether the user is asked before PROCESS is killed with the editor or its buffer. */
    @Defun
    static Object setProcessQueryOnExitFlag(LispProcess process, Object flag) {
        process.queryOnExit = flag != NIL;
        return flag;
    }

    /** Return the pair of the coding systems for the output and the input of PROCESS. */
    @Defun
    Object processCodingSystem(LispProcess process) {
        return cons(
                lisp.intern(process.codings.decoding().name()),
                lisp.intern(process.codings.encoding().name()));
    }

    /** Use the coding system DECODING for the output of PROCESS, and ENCODING for its input. */
    @Defun
    static void setProcessCodingSystem(LispProcess process, @Opt Object decoding, Object encoding) {
        process.codings = new ProcessCodings.Pair(
                CodingSystems.of(decoding), CodingSystems.of(encoding).orElse(LineEnd.UNIX));
        process.decoder = new TextDecoder(process.codings.decoding());
    }

    /**
     * Return the host and service of the connection PROCESS; t for a child. With KEY, that option; with t, all options.
     * Its addresses are known only once it is open: wait for that, or with NO-BLOCK return nil.
     */
    @Defun
    Object processContact(LispProcess process, @Opt Object key, boolean noBlock) {
        if (process.status == LispProcess.Status.CONNECT
                && (key == T || isSymbol(key, ":local") || isSymbol(key, ":remote"))) {
            if (noBlock) return NIL;
            waiter.until(Waiter.FOREVER, () -> process.status != LispProcess.Status.CONNECT);
        }
        if (process.kind == LispProcess.Kind.REAL || key == T) return process.contact;
        if (key != NIL) return Plists.get(process.contact, key);
        KeywordOptions contact = new KeywordOptions(process.contact);
        if (process.kind == LispProcess.Kind.SERIAL) return list(contact.get(":port"), contact.get(":speed"));
        return process.kind == LispProcess.Kind.PIPE ? T : list(contact.get(":host"), contact.get(":service"));
    }

    /** Tell PROCESS that its terminal has HEIGHT rows and WIDTH columns. Return nil if it has no terminal. */
    @Defun
    static boolean setProcessWindowSize(LispProcess process, int height, int width) {
        if (process.terminal == null || !process.isLive()) return false;
        process.terminal.resize(width, height);
        return true;
    }

    /** Return the process group that has the terminal of PROCESS; nil if that is its own; t if it cannot be told. */
    @Defun
    Object processRunningChildP(@Opt Object process) {
        LispProcess found = processes.resolve(process);
        long group = found.terminal == null || !found.isLive() ? 0 : found.terminal.foregroundGroup();
        if (group == 0 || found.child == null) return T;
        return group == found.child.pid() ? NIL : group;
    }

    private Symbol symbol(Enum<?> value) {
        return lisp.intern(value.name().toLowerCase(Locale.ROOT));
    }
}
