package stipple.app.system.dired;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Finds the buffers that list a directory, and lets Lisp tell them of changes. */
@Feature("dired")
final class DiredUpdates {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final DiredLines lines;
    private final DiredBuffers listings;

    DiredUpdates(Lisp lisp, Buffers buffers, FileNames names, DiredLines lines, DiredBuffers listings) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.lines = lines;
        this.listings = listings;
    }

    /** Return the buffers that list DIRECTORY, as their own or as a subdirectory. */
    @Defun
    List<Buffer> diredBuffersForDir(String directory) {
        String name = FileNames.fileNameAsDirectory(names.expand(directory));
        List<Buffer> found = new ArrayList<>();
        listings.inEach(() -> {
            if (listings.ownDirectory().equals(name) || lines.subdirectories().contains(name))
                found.add(buffers.current());
        });
        return found;
    }

    /** Show the new FILE in the listings of its directory, with the character MARK if that is given. */
    @Feature("dired-aux")
    @Defun
    void diredAddFile(String file, @Opt Object mark) {
        inListingsOf(file, name -> {
            listings.refresh(Map.of());
            if (mark != NIL) lines.setMarks(Map.of(name, mark == T ? lines.mark() : DiredLines.toMark(mark)));
        });
    }

    /** Bring FILE up to date in the listings of its directory. */
    @Feature("dired-aux")
    @Defun
    void diredRelistFile(String file) {
        DiredUpdates_Calls.diredAddFile(lisp, file);
    }

    /** Take the line of FILE out of the listings of its directory. */
    @Feature("dired-aux")
    @Defun
    void diredRemoveFile(String file) {
        inListingsOf(file, name -> {
            Buffer buffer = buffers.current();
            long line = lines.find(name);
            if (line > 0) lines.edit(() -> buffer.delete(line, buffer.clamp(buffer.lineEnd(line) + 1)));
        });
    }

    /** Bring the listing up to date. */
    @Feature("dired-aux")
    @Command
    void diredDoRedisplay(@Opt Object unusedPrefix) {
        listings.refresh(Map.of());
    }

    /** Return t if SWITCHES have the letter SHORT-NAME, or the option LONG-NAME. */
    @Defun
    static boolean diredCheckSwitches(Object switches, String shortName, @Nullable String longName) {
        return switches instanceof LispString text
                && ((shortName.length() == 1 && new ListingSwitches(text.toString()).has(shortName.charAt(0)))
                        || (longName != null
                                && List.of(text.toString().split(" ")).contains("--" + longName)));
    }

    private void inListingsOf(String file, Consumer<String> action) {
        String name = FileNames.directoryFileName(names.expand(file));
        for (Object buffer : toArray(toLisp(DiredUpdates_Calls.diredBuffersForDir(lisp, FileNames.parentOf(name))))) {
            try (Restore current = buffers.select(buffers.resolve(buffer))) {
                action.accept(name);
            }
        }
    }
}
