package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.io.Closeable;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;
import stipple.core.os.PseudoTerminal;
import stipple.core.text.coding.TextDecoder;

/** What Lisp calls a process: a child, a network connection, a serial port or a pipe. Only the editor's thread touches one. */
@LispType("processp")
public final class LispProcess implements LispObject {
    /** What is at the other end. */
    public enum Kind {
        REAL,
        NETWORK,
        SERIAL,
        PIPE
    }

    /** The states that process-status names. */
    public enum Status {
        RUN,
        STOP,
        EXIT,
        SIGNAL,
        OPEN,
        CLOSED,
        CONNECT,
        FAILED,
        LISTEN
    }

    final String name;
    final Kind kind;
    final Marker mark = new Marker();

    @Nullable
    Buffer buffer;

    Object filter = NIL;
    Object sentinel = NIL;
    Object plist = NIL;
    Object command = NIL;
    Object contact = T;
    boolean queryOnExit = true;

    Status status;
    int exitStatus;
    boolean hungUp;

    /** Its output is left unread until it goes on or ends. */
    boolean paused;
    /** Counts the output and the changes of status that have been handed to Lisp. */
    long outputCount;

    long changeCount;

    ProcessCodings.Pair codings;
    TextDecoder decoder;

    @Nullable
    Process child;

    @Nullable
    PseudoTerminal terminal;

    @Nullable
    LispProcess errorPipe;

    @Nullable
    OutputPump output;

    @Nullable
    InputFeeder input;

    InputFeeder.Step endOfInput = OutputStream::close;
    final List<Closeable> resources = new ArrayList<>();
    final List<Runnable> afterStop = new ArrayList<>();

    LispProcess(String name, Kind kind, ProcessCodings.Pair codings) {
        this.name = name;
        this.kind = kind;
        this.codings = codings;
        decoder = new TextDecoder(codings.decoding());
        status = kind == Kind.REAL ? Status.RUN : Status.OPEN;
    }

    public String name() {
        return name;
    }

    /** Where output goes in the buffer. */
    public Marker mark() {
        return mark;
    }

    /** Its buffer, unless it has none or that has been killed. */
    public @Nullable Buffer liveBuffer() {
        return buffer != null && buffer.isLive() ? buffer : null;
    }

    public Status status() {
        return status;
    }

    /** The exit status, or the number of the signal that ended it. */
    public int exitStatus() {
        return exitStatus;
    }

    public boolean isLive() {
        return switch (status) {
            case RUN, STOP, OPEN, CONNECT, LISTEN -> true;
            case EXIT, SIGNAL, CLOSED, FAILED -> false;
        };
    }

    /** Sets the property list that process-contact returns. */
    public void setContact(Object newContact) {
        contact = newContact;
    }

    public KeywordOptions contact() {
        return new KeywordOptions(contact);
    }

    /** Runs the action now, or if this is stopped, once it has been continued or has ended. */
    public void whenNotStopped(Runnable action) {
        if (status == Status.STOP) afterStop.add(action);
        else action.run();
    }

    /** Has the resource closed when the process ends, or now if it has. */
    public void own(Closeable resource) {
        if (isLive()) resources.add(resource);
        else Background.close(resource);
    }

    /** The resource of this type that it came to own last. */
    public <R> @Nullable R resource(Class<R> type) {
        for (int i = resources.size() - 1; i >= 0; i--)
            if (type.isInstance(resources.get(i))) return type.cast(resources.get(i));
        return null;
    }

    void setBuffer(@Nullable Buffer newBuffer) {
        buffer = newBuffer;
        if (newBuffer != null && newBuffer.isLive()) mark.set(newBuffer, newBuffer.end());
    }

    /** Whether output is left unread for now. */
    boolean isHeld() {
        return filter == T || paused || (kind != Kind.REAL && status == Status.STOP);
    }

    @Override
    public String typeName() {
        return "process";
    }

    @Override
    public String describe() {
        return "process " + name;
    }
}
