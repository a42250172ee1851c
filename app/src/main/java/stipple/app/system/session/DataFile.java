package stipple.app.system.session;

import static stipple.core.lisp.builtin.AssociationLists_Calls.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.os.local.NativePaths;
import stipple.core.os.local.SafeWriter;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** A private file that holds one Lisp value under a line with its kind and version. It is read, never evaluated. */
final class DataFile {
    private static final String VERSION = "1";

    private final Lisp lisp;
    private final String name;
    private final String heading;

    DataFile(Lisp lisp, String kind, String name) {
        this.lisp = lisp;
        this.name = lisp.service(FileNames.class).expand(name);
        heading = ";; stipple-" + kind + " ";
    }

    FileStamp stamp() {
        return FileStamp.of(NativePaths.of(name));
    }

    /** The list that it holds; empty if the file is missing. */
    List<Object> read() {
        if (!stamp().exists()) return new ArrayList<>();
        String text =
                lisp.service(FileReading.class).read(name, Coding.UTF_8).text().toString();
        if (text.startsWith(heading) && !text.startsWith(heading + VERSION + "\n"))
            throw LispError.userError(name + " was written by a newer version of Stipple");
        try {
            List<Object> entries = toList(lisp.read(text + "\nnil"));
            for (Object entry : entries) toText(car(entry));
            return entries;
        } catch (LispError error) {
            throw LispError.userError(name + " is damaged: " + error.message(lisp));
        }
    }

    void write(List<Object> entries) {
        StringJoiner text = new StringJoiner("\n ", heading + VERSION + "\n(", ")\n");
        for (Object entry : entries) text.add(Printer.print(entry));
        FileErrors.attempt(
                "Writing",
                () -> {
                    SafeWriter.createPrivateDirectories(NativePaths.of(FileNames.parentOf(name)));
                    lisp.service(FileOperations.class)
                            .writerFor(name)
                            .newFileModes(FileSystem.PRIVATE)
                            .write(out -> TextEncoder.write(Rope.of(text.toString()), Coding.UTF_8_UNIX, out));
                },
                name);
    }

    /** A broken file must not keep files from being visited, or buffers from being killed. */
    static void reportingErrors(Lisp lisp, String remembered, Runnable action) {
        try {
            action.run();
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            lisp.message(remembered + " are not remembered: " + error.message(lisp));
        }
    }

    /** The value of a field in an entry of the form (NAME (FIELD . VALUE)...). */
    static Object field(Lisp lisp, Object entry, String field) {
        return cdr(assq(lisp, lisp.intern(field), cdr(entry)));
    }
}
