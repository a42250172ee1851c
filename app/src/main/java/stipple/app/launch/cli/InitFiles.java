package stipple.app.launch.cli;

import static stipple.app.system.packages.InstalledPackages_Calls.packageActivateAll;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.bufferList;
import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.ui.Backtraces_Calls.internalShowBacktrace;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.lisp.library.Loader;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Runs the user's set-up so that one mistake in it costs only its own form. */
final class InitFiles {
    private final Lisp lisp;
    private final Loader loader;
    private final Buffers buffers;
    private final Lazy<JavaBugs> javaBugs;

    InitFiles(Lisp lisp, Loader loader, Buffers buffers, Lazy<JavaBugs> javaBugs) {
        this.lisp = lisp;
        this.loader = loader;
        this.buffers = buffers;
        this.javaBugs = javaBugs;
    }

    /** Adds a line to {@code failures} for each form that fails. With {@code debug}, the first shows its backtrace. */
    void load(String file, boolean debug, List<String> failures) {
        if (debug) lisp.set("debug-on-error", T);
        try {
            loader.loadPastErrors(file, (failure, line) -> {
                LispError error = javaBugs.get().asError(failure);
                if (debug && failures.isEmpty()) internalShowBacktrace(lisp, error.value(lisp), error.frames());
                String inner = error.place() == null ? "" : " (in " + error.place() + ")";
                failures.add(file + ":" + line + ": " + error.message(lisp) + inner);
            });
        } catch (LispError unreadable) {
            failures.add(file + ": " + unreadable.message(lisp));
        } finally {
            if (debug) lisp.set("debug-on-error", NIL);
        }
    }

    void activatePackages(List<String> failures) {
        try {
            if (lisp.isTrue("package-enable-at-startup")) packageActivateAll(lisp);
        } catch (LispError error) {
            failures.add("Activating packages: " + error.message(lisp));
        }
    }

    /** For a user with no set-up, the system's packages wait for the first frame; then files with no mode get theirs. */
    void activatePackagesLate() {
        packageActivateAll(lisp);
        for (Object each : toList(toLisp(bufferList(lisp))))
            try (Restore current = buffers.select((Buffer) each)) {
                if (lisp.isTrue("buffer-file-name") && isSymbol(lisp.value(MajorModes.MAJOR_MODE), "fundamental-mode"))
                    setAutoMode(lisp, true);
            }
    }

    void report(List<String> failures) {
        lisp.call(
                "display-warning",
                lisp.intern("initialization"),
                "These forms failed; the others ran:\n" + String.join("\n", failures));
        lisp.message((failures.size() == 1 ? "Error in init file: " : failures.size() + " errors in init file, first ")
                + failures.get(0));
    }
}
