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
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/** A private file that holds one Lisp value under a line with its kind and version. It is read, never evaluated. */
final class DataFile {
    private static final String VERSION = "1";

    private final Lisp lisp;
    private final FileSystems files;
    private final FileReading reading;
    private final FileOperations operations;
    private final String name;
    private final String heading;

    DataFile(Lisp lisp, FileSystems files, FileReading reading, FileOperations operations, String kind, String name) {
        this.files = files;
        this.reading = reading;
        this.operations = operations;
        this.lisp = lisp;
        this.name = name;
        heading = ";; stipple-" + kind + " ";
    }

    FileStamp stamp() {
        return files.stamp(name);
    }

    /** The list that it holds; empty if the file is missing. */
    List<Object> read() {
        if (!stamp().exists()) return new ArrayList<>();
        String text = reading.read(name, Coding.UTF_8).text().toString();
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
        for (Object entry : entries) text.add(printed(entry));
        FileErrors.attempt(
                "Writing",
                () -> {
                    files.makePrivateDirectories(FileNames.parentOf(name));
                    operations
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

    /** One value that cannot be read back, such as a buffer, would make the whole file unreadable. */
    String printed(Object entry) {
        String text = Printer.print(entry);
        if (text.contains("#<") && !lisp.succeeds("invalid-read-syntax", () -> lisp.read(text)))
            throw LispError.userError(car(entry) + " holds a value that cannot be saved in " + name);
        return text;
    }
}
