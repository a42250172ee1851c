package stipple.app.system.eshell.run;

import static stipple.core.file.coding.CodingConversions_Calls.decodeCodingString;
import static stipple.core.lisp.value.Values.toLispString;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Reads files for Eshell, keeping every byte. */
public final class ShellFiles {
    private final Lisp lisp;
    private final FileSystems files;

    ShellFiles(Lisp lisp, FileSystems files) {
        this.lisp = lisp;
        this.files = files;
    }

    /** The name is absolute. */
    public LispString read(String file) {
        try {
            return toLispString(
                    decodeCodingString(lisp, LispString.ofBytes(files.read(file)), lisp.intern(ProgramStarts.CODING)));
        } catch (IOException failure) {
            throw FileErrors.of("Reading", failure, file);
        }
    }

    /** The lines of one of Eshell's own files; none if it does not exist. */
    public List<String> lines(String file) {
        return files.exists(file)
                ? Arrays.stream(read(file).toString().split("\n"))
                        .filter(line -> !line.isEmpty())
                        .toList()
                : List.of();
    }

    /** Writes one of Eshell's own files. A folder that must be made for it is private. */
    public void writeLines(String file, List<String> lines) {
        FileErrors.attempt("Creating directory", () -> files.makePrivateDirectories(FileNames.parentOf(file)), file);
        FileSink.store(lisp, file, LispString.of(lines.isEmpty() ? "" : String.join("\n", lines) + "\n"), false);
    }
}
