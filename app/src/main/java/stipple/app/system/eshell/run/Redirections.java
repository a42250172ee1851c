package stipple.app.system.eshell.run;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.edit.kill.KillRing_Calls.killAppend;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.file.io.TemporaryFiles_Calls.makeNearbyTempFile;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.symbolValue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.tty.device.TerminalOptions_Calls.guiSetSelection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import stipple.app.system.eshell.syntax.Script.Channel;
import stipple.app.system.eshell.syntax.Script.Writing;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;

/** Leads output to files, buffers, variables, processes and the special devices. */
final class Redirections {
    static final String NOWHERE = "/dev/null";
    static final Set<String> DEVICES = Set.of("/dev/eshell", "/dev/kill", "/dev/clip");

    /** A command's redirected streams, and what must be run once when it has ended. */
    record Opened(CallContext context, Runnable close) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final ShellFiles contents;

    Redirections(Lisp lisp, Buffers buffers, FileSystems files, ShellFiles contents) {
        this.contents = contents;
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
    }

    /** {@code isRead} says whether the pipeline names a file, which must then stay as it is until the end. */
    Opened open(CallContext context, List<Stage.Target> targets, Predicate<String> isRead) {
        if (targets.isEmpty()) return new Opened(context, () -> {});
        CallContext inner = context.copy();
        List<Sink> opened = new ArrayList<>();
        List<Sink> outs = new ArrayList<>();
        List<Sink> errs = new ArrayList<>();
        for (Stage.Target target : targets) {
            if (target.channel() == Channel.INPUT) {
                inner.input = new ArrayDeque<>(List.of(
                        target.place() instanceof Buffer buffer
                                ? buffer.plainSubstring(buffer.begin(), buffer.end())
                                : contents.read(toText(target.place()))));
            } else if (target.writing() == Writing.JOIN) {
                Sink other = toText(target.place()).equals("1") ? inner.out : inner.err;
                if (target.channel() == Channel.ERRORS) inner.err = other;
                else inner.out = other;
            } else {
                Sink sink = sink(context, target, isRead);
                opened.add(sink);
                if (target.channel() != Channel.ERRORS) inner.out = joined(outs, sink);
                if (target.channel() != Channel.OUTPUT) inner.err = joined(errs, sink);
            }
        }
        inner.piped |= !outs.isEmpty();
        // A command that is cut short leaves the files that it was reading as they were.
        Runnable abandon = () -> opened.stream()
                .filter(sink -> !(sink instanceof FileSink file && file.isHeld()))
                .forEach(Sink::close);
        context.job.cleanUps.add(abandon);
        return new Opened(inner, () -> {
            context.job.cleanUps.remove(abandon);
            opened.forEach(Sink::close);
        });
    }

    private static Sink joined(List<Sink> sinks, Sink more) {
        sinks.add(more);
        return sinks.size() == 1
                ? more
                : new Sink() {
                    @Override
                    public void write(LispString text) {
                        sinks.forEach(sink -> sink.write(text));
                    }

                    @Override
                    public void accept(Lisp lisp, Object value) {
                        sinks.forEach(sink -> sink.accept(lisp, value));
                    }
                };
    }

    private Sink sink(CallContext context, Stage.Target target, Predicate<String> isRead) {
        Object place = target.place();
        Writing writing = target.writing();
        if (place instanceof Buffer buffer) {
            if (writing == Writing.REPLACE)
                try (Restore current = buffers.select(buffer)) {
                    eraseBuffer(lisp);
                }
            return at(new Marker(buffer, writing == Writing.INSERT ? buffer.point() : buffer.end(), false));
        }
        if (place instanceof Marker marker) return at(marker);
        if (place instanceof LispProcess process) return text -> processSendString(lisp, process, text);
        if (place instanceof Symbol symbol && place != NIL) return gathering(output -> assign(symbol, output, writing));
        if (!(place instanceof LispString name))
            throw LispError.error("Invalid redirection target: " + prin1ToString(lisp, place));
        String file = name.toString();
        return switch (file) {
            case NOWHERE -> text -> {};
            case "/dev/eshell" -> ShellState.of(context.job.buffer).screen;
            case "/dev/kill", "/dev/clip" ->
                gathering(output -> {
                    if (file.equals("/dev/clip")) guiSetSelection(lisp, lisp.intern("CLIPBOARD"), output.text());
                    else if (writing != Writing.REPLACE && lisp.isTrue("kill-ring"))
                        killAppend(lisp, output.text(), writing == Writing.INSERT);
                    else killNew(lisp, output.text());
                });
            default -> {
                if (files.isDirectory(file)
                        || !files.isDirectory(FileNames.parentOf(file))
                        || !fileWritableP(lisp, file)) throw LispError.error("Cannot write to " + file);
                yield new FileSink(lisp, contents, file, writing, isRead.test(file));
            }
        };
    }

    private void assign(Symbol variable, Capture output, Writing writing) {
        Object old = writing == Writing.REPLACE || !boundp(lisp, variable) ? NIL : symbolValue(lisp, variable);
        LispString before = Argument.shown(lisp, old);
        lisp.set(
                variable.name(),
                old == NIL
                        ? output.result()
                        : writing == Writing.APPEND
                                ? LispString.concat(before, output.text())
                                : LispString.concat(output.text(), before));
    }

    private Sink at(Marker marker) {
        return text -> {
            Buffer buffer = marker.buffer();
            if (buffer == null || !buffer.isLive()) return;
            try (Restore current = buffers.select(buffer);
                    Restore point = buffers.saveExcursion()) {
                buffer.setPoint(buffer.clamp(marker.position()));
                buffer.insert(text);
                marker.set(buffer, buffer.point());
            }
        };
    }

    private static Sink gathering(Consumer<Capture> atEnd) {
        Capture output = new Capture();
        return new Sink() {
            @Override
            public void write(LispString text) {
                output.write(text);
            }

            @Override
            public void accept(Lisp lisp, Object value) {
                output.accept(lisp, value);
            }

            @Override
            public void close() {
                atEnd.accept(output);
            }
        };
    }

    /** A private file on the machine of the current folder, which lasts as long as the job. */
    String temporaryFile(CallContext context, LispString text) {
        String file = makeNearbyTempFile(lisp, "eshell");
        context.job.cleanUps.add(() -> deleteFile(lisp, file));
        FileSink.store(lisp, file, text, false);
        return file;
    }
}
