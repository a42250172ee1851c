package stipple.app.writing.org.babel;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.io.TemporaryFiles_Calls.makeNearbyTempFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.io.Secrets;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;

/** Runs a script in the default directory, on its machine, and shows what goes wrong. */
final class Scripts {
    record Ending(Object status, String output) {
        boolean succeeded() {
            return status.equals(0L);
        }
    }

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final SynchronousProcesses processes;

    Scripts(Lisp lisp, Buffers buffers, FileSystems files, SynchronousProcesses processes) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.processes = processes;
    }

    <V> V withFile(Function<String, V> use) {
        Secrets.refuseTemporaryCopy(buffers.current());
        String file = makeNearbyTempFile(lisp, "babel-");
        try {
            return use.apply(file);
        } finally {
            FileErrors.attempt("Removing", () -> files.delete(file), file);
        }
    }

    String localName(String file) {
        return file.substring(files.remotePrefix(file).length());
    }

    String read(String file) {
        try {
            return new String(files.read(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw FileErrors.of("Reading", e, file);
        }
    }

    /** The interpreter and the arguments are shell text. A status other than 0 is reported, unless it is what is wanted. */
    Ending run(String interpreter, String script, String arguments, String input, boolean anyStatus) {
        return withFile(file -> withFile(errors -> {
            try (Restore coding = lisp.bind("coding-system-for-write", lisp.intern("utf-8-unix"))) {
                writeRegion(lisp, LispString.of(script), NIL, file, NIL, 0L);
            }
            String command = "exec 2>" + ShellCode.quoted(localName(errors)) + "; exec " + interpreter + " "
                    + ShellCode.quoted(localName(file)) + " " + arguments;
            StringBuilder output = new StringBuilder();
            Object status = processes.run(List.of("sh", "-c", command), Rope.of(input), null, output::append);
            Ending ending = new Ending(status, output.toString());
            boolean failed = !ending.succeeded() && !anyStatus;
            String complaints = read(errors);
            if (failed || !complaints.isEmpty()) report((failed ? ending.output() : "") + complaints, status);
            return ending;
        }));
    }

    private void report(String complaints, Object status) {
        Buffer buffer = buffers.getOrCreate("*Org-Babel Error Output*");
        String summary = "Babel evaluation exited with code " + Printer.print(status);
        buffer.widen();
        buffer.replace(1, buffer.end(), complaints + "[ " + summary + " ]\n");
        buffer.setPoint(1);
        displayBuffer(lisp, buffer);
        lisp.message(summary);
    }
}
