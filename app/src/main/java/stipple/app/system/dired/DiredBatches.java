package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.lisp.builtin.Format_Calls.formatMessage;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.currentTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Does one thing to many files, and keeps a log of the failures. */
@Feature("dired")
final class DiredBatches {
    /** The name of the buffer in which Dired says why files failed. */
    @Defvar("\"*Dired log*\"")
    static final String LOG = "dired-log-buffer";

    static final int NAMES_SHOWN = 5;

    private final Lisp lisp;
    private final Buffers buffers;
    private final DiredBuffers listings;

    DiredBatches(Lisp lisp, Buffers buffers, DiredBuffers listings) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.listings = listings;
    }

    /** Return "s" unless COUNT is 1. */
    @Defun
    static String diredPluralS(long count) {
        return count == 1 ? "" : "s";
    }

    /** Add ENTRY to `dired-log-buffer': a buffer's text, a format for ARGUMENTS, or t for the time and a page break. */
    @Defun
    void diredLog(Object entry, Object... arguments) {
        String text = entry instanceof Buffer source
                ? source.text(source.begin(), source.end())
                : entry == T
                        ? toLisp(currentTimeString(lisp)) + "\n\f\n"
                        : arguments.length == 0
                                ? toText(entry)
                                : toText(
                                        toLisp(formatMessage(lisp, as(LispString.class, "stringp", entry), arguments)));
        Buffer log = log();
        try (Restore current = buffers.select(log);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            log.setPoint(log.end());
            log.insert(text);
        }
    }

    /** Show and log SUMMARY of an operation that failed for the files FAILURES. */
    @Defun
    void diredLogSummary(String summary, Object failures) {
        lisp.message(summary + "--type ? for details" + (failures == NIL ? "" : " " + Printer.print(failures)));
        DiredBatches_Calls.diredLog(lisp, LispString.of(summary + "\n"));
        DiredBatches_Calls.diredLog(lisp, T);
    }

    /** Show why files failed. */
    @Command
    void diredWhy() {
        if (log().size() == 0) throw LispError.userError("No file has failed");
        displayBuffer(lisp, log());
    }

    /** Show the main keys, and why files failed if any have. */
    @Command(keys = KEY + "?")
    void diredSummary() {
        if (log().size() > 0) DiredBatches_Calls.diredWhy(lisp);
        lisp.message("RET visit, m mark, u unmark, d flag, x delete, C copy, R rename, g refresh, h help");
    }

    void forEach(String verb, List<String> chosen, Consumer<String> action) {
        forEach(verb, chosen, action, () -> listings.refreshAll(Map.of()));
    }

    /** One file's failure does not stop the rest. */
    void forEach(String verb, List<String> chosen, Consumer<String> action, Runnable refresh) {
        List<String> failures = new ArrayList<>();
        try {
            for (String file : chosen) {
                lisp.pollQuit();
                try {
                    action.accept(file);
                } catch (LispError error) {
                    if (!error.is(lisp, "error")) throw error;
                    failures.add(error.message(lisp));
                    DiredBatches_Calls.diredLog(
                            lisp, LispString.of(verb + " " + file + ": " + error.message(lisp) + "\n"));
                }
            }
        } finally {
            refresh.run();
        }
        String total = chosen.size() + " file" + diredPluralS(chosen.size());
        if (!failures.isEmpty())
            throw LispError.userError(verb + " failed for " + failures.size() + " of " + total + ": "
                    + String.join("; ", failures.stream().limit(NAMES_SHOWN).toList()));
        lisp.message(verb + ": " + total + " done");
    }

    private Buffer log() {
        return buffers.resolve(getBufferCreate(lisp, lisp.value(LOG)));
    }
}
