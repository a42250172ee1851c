package stipple.app.develop.checking;

import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeDiagRegion;
import static stipple.app.kit.flymake.DiagnosticFunctions_Calls.flymakeMakeDiagnostic;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferCharsModifiedTick;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ChildProcesses_Calls.makeProcess;
import static stipple.core.process.ProcessControl_Calls.processSendEof;
import static stipple.core.process.ProcessControl_Calls.processSendString;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.text.Rope;

/** Feeds the current buffer to a program, and reports the lines of its output that are about that text. */
final class CheckerRuns {
    private static final int LONGEST_OUTPUT = 1 << 20;
    private static final Pattern MESSAGE =
            Pattern.compile("(?:(?:<stdin>|stdin|-):|[^ :]*sh: (?:line )?)(\\d+):(?:(\\d+):?)? *(.*)");
    private static final Pattern INCLUSION = Pattern.compile(".* from <stdin>:(\\d+)[:,].*");
    private static final Pattern KIND = Pattern.compile("(?:fatal )?(error|warning|note): (.*)");

    private final Lisp lisp;
    private final Buffers buffers;

    private static final class Running {
        @Nullable
        LispProcess process;
    }

    CheckerRuns(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** The last check is stopped. {@code kindOf} gives the type, such as ":error", of a message that names none. */
    void start(List<String> command, Object report, boolean countsBytes, UnaryOperator<String> kindOf) {
        if (command.isEmpty() || executableFind(lisp, command.get(0), T) == null)
            throw LispError.error("Cannot find the checker "
                    + String.join(" ", command.subList(0, Math.min(1, command.size()))));
        Buffer buffer = buffers.current();
        Running running = stop();
        addHook(lisp, lisp.intern("kill-buffer-hook"), lisp.intern("flymake--stop-checker"), NIL, true);
        StringBuilder output = new StringBuilder();
        long version = bufferCharsModifiedTick(lisp);
        Object filter = new JavaFunction("flymake-filter", call -> {
            if (output.length() < LONGEST_OUTPUT) output.append(toText(call[1]));
            else deleteProcess(lisp, call[0]);
            return NIL;
        });
        Object sentinel = new JavaFunction("flymake-sentinel", call -> {
            if (!(call[0] instanceof LispProcess ended)
                    || ended != running.process
                    || ended.isLive()
                    || !buffer.isLive()) return NIL;
            running.process = null;
            try (Restore current = buffers.select(buffer)) {
                // Lines have moved since; the check that the edit calls for will report.
                if (bufferCharsModifiedTick(lisp) != version && lisp.isTrue("flymake-no-changes-timeout")) return NIL;
                List<Object> found = parse(output.toString(), countsBytes, kindOf);
                if (!found.isEmpty() || ended.exitStatus() == 0) return lisp.funcall(report, found);
                return lisp.funcall(
                        report,
                        lisp.intern(":panic"),
                        lisp.intern(":explanation"),
                        command.get(0) + " failed: "
                                + output.toString().lines().findFirst().orElse("status " + ended.exitStatus()));
            }
        });
        try (Restore english = lisp.bind(
                "process-environment", cons(LispString.of("LANGUAGE=C"), lisp.value("process-environment")))) {
            running.process = makeProcess(
                    lisp,
                    lisp.intern(":name"),
                    "flymake",
                    lisp.intern(":command"),
                    command,
                    lisp.intern(":noquery"),
                    T,
                    lisp.intern(":connection-type"),
                    lisp.intern("pipe"),
                    lisp.intern(":coding"),
                    lisp.intern("utf-8-unix"),
                    lisp.intern(":file-handler"),
                    T,
                    lisp.intern(":filter"),
                    filter,
                    lisp.intern(":sentinel"),
                    sentinel);
        }
        LispProcess process = running.process;
        if (process == null) throw LispError.error("Cannot start " + command.get(0) + " here");
        processSendString(lisp, process, LispString.of(buffer.rope()));
        processSendEof(lisp, process);
    }

    /** Stop the program that is checking this buffer. */
    @Defun("flymake--stop-checker")
    void stopChecker() {
        stop();
    }

    private Running stop() {
        Running running = buffers.current().attachment(Running.class, unused -> new Running());
        LispProcess last = running.process;
        running.process = null;
        if (last != null) deleteProcess(lisp, last);
        return running;
    }

    /** An error in an included file is put on the line that includes it. */
    List<Object> parse(String output, boolean countsBytes, UnaryOperator<String> kindOf) {
        List<Object> found = new ArrayList<>();
        long including = 0;
        for (String line : output.lines().toList()) {
            Matcher message = MESSAGE.matcher(line);
            Matcher inclusion = INCLUSION.matcher(line);
            if (message.matches() && !message.group(3).matches("`.*'")) {
                Matcher kind = KIND.matcher(message.group(3));
                long number = number(message.group(1));
                long column = message.group(2) == null ? 0 : number(message.group(2));
                found.add(diagnostic(
                        number,
                        countsBytes && column > 0 ? inCharacters(number, column) : column,
                        kind.matches() ? ":" + kind.group(1) : kindOf.apply(message.group(3)),
                        kind.matches() ? kind.group(2) : message.group(3)));
            } else if (inclusion.matches()) including = number(inclusion.group(1));
            else if (including > 0 && line.contains(" error: ")) found.add(diagnostic(including, 0, ":error", line));
        }
        return found;
    }

    private static long number(String digits) {
        return digits.length() > 15 ? 0 : Long.parseLong(digits);
    }

    private long inCharacters(long line, long column) {
        Rope text = buffers.current().rope();
        long start = line <= 1 ? 0 : line - 1 > text.newlineCount() ? text.length() : text.indexAfterNewline(line - 1);
        return text.indexOfByte(Math.min(text.byteLength(), text.bytesBefore(start) + column - 1)) - start + 1;
    }

    private Object diagnostic(long line, long column, String type, String text) {
        Cons region = flymakeDiagRegion(lisp, buffers.current(), line, column);
        return flymakeMakeDiagnostic(
                lisp, buffers.current(), region.car, region.cdr, lisp.intern(type), LispString.of(text));
    }
}
