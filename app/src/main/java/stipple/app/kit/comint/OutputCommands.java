package stipple.app.kit.comint;

import static stipple.core.file.system.ProcessEnvironment_Calls.systemName;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** What a program's output asks for besides text and colours: OSC sequences, and movement within a line. */
@Feature("comint")
final class OutputCommands {
    /** Pairs of an OSC sequence's number, as a string, and a function that gets that and the rest of its text. */
    @Defvar(value = "((\"7\" . comint-osc-directory-tracker))", local = true)
    static final String HANDLERS = "comint-osc-handlers";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ProcessOutput output;
    private final FileSystems files;

    OutputCommands(Lisp lisp, Buffers buffers, ProcessOutput output, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.output = output;
        this.files = files;
    }

    /** Pass the OSC sequences of the latest output to `comint-osc-handlers'. It suits `comint-output-filter-functions'. */
    @Defun
    void comintOscProcessOutput(Object unusedOutput) {
        for (String command : output.takeCommands(buffers.current())) {
            String[] parts = command.split(";", 2);
            Object handler = cdr(assoc(lisp, LispString.of(parts[0]), lisp.value(HANDLERS)));
            if (handler != NIL && parts.length == 2) lisp.funcall(handler, parts[0], parts[1]);
        }
    }

    /** Change to the directory that the file: URL names, if that is on this host. It is one of `comint-osc-handlers'. */
    @Defun
    void comintOscDirectoryTracker(Object unusedNumber, String url) {
        try {
            URI place = new URI(url.replace(" ", "%20"));
            String host = Objects.requireNonNullElse(place.getAuthority(), "localhost");
            String path = Objects.requireNonNullElse(place.getPath(), "");
            boolean here =
                    "file".equals(place.getScheme()) && (host.equals("localhost") || host.equals(systemName(lisp)));
            // A name that looks remote would make the editor connect to where the output says.
            if (here && path.startsWith("/") && !path.matches("(?s).*(/[^/]*:|//|/~).*") && files.isDirectory(path))
                lisp.setLocal(Buffers.DEFAULT_DIRECTORY, path.endsWith("/") ? path : path + "/");
        } catch (URISyntaxException noUrl) {
            // The output is the program's business, and the directory stays.
        }
    }

    /** From START to END, let each carriage return restart its line, and each backspace erase a character. */
    @Defun
    void comintCarriageMotion(long start, long end) {
        Buffer buffer = buffers.current();
        buffer.checkRange(Math.min(start, end), Math.max(start, end));
        long limit = Math.max(start, end);
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            for (long at = Math.min(start, end); at < limit; at++) {
                lisp.pollQuit();
                int c = buffer.charAfter(at);
                if (c != '\b' && c != '\r') continue;
                int next = at + 1 == limit ? '\n' : buffer.charAfter(at + 1);
                long from = c == '\b'
                        ? Math.max(buffer.lineStart(at), at - 1)
                        : next == '\n' || next == '\r' ? at : buffer.lineStart(at);
                buffer.delete(from, at + 1);
                limit -= at + 1 - from;
                at = from - 1;
            }
        }
    }
}
