package stipple.app.language.ada.project;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.file.io.FileReading;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** Reading and rewriting the small files that Ada mode consults, in whatever coding they are. */
public final class AdaTextFiles {
    private final Lisp lisp;
    private final FileNames names;
    private final FileReading reading;

    AdaTextFiles(Lisp lisp, FileNames names, FileReading reading) {
        this.lisp = lisp;
        this.names = names;
        this.reading = reading;
    }

    public boolean exists(String file) {
        return Files.isRegularFile(names.path(file));
    }

    /** When the file was last changed, or 0 if there is none. */
    public long modified(String file) {
        try {
            return Files.getLastModifiedTime(names.path(file)).toMillis();
        } catch (IOException absent) {
            return 0;
        }
    }

    public Rope text(String file) {
        return reading.read(file, Coding.UNDECIDED).text();
    }

    /** The file's lines; none if it does not exist. */
    public List<String> lines(String file) {
        return exists(file) ? text(file).toString().lines().toList() : List.of();
    }

    /** Replaces the file's lines, keeping its coding and line ends. */
    public void write(String file, List<String> lines) {
        Coding coding = exists(file) ? reading.read(file, Coding.UNDECIDED).coding() : Coding.UNDECIDED;
        if (coding.family() == Coding.Family.UNDECIDED) coding = Coding.UTF_8.with(coding.lineEnd());
        try (Restore chosen = lisp.bind("coding-system-for-write", lisp.intern(coding.name()))) {
            writeRegion(lisp, lines.isEmpty() ? "" : String.join("\n", lines) + "\n", NIL, file, NIL, 0);
        }
    }

    /** The full names of a directory's files that have this ending, sorted. */
    public List<String> endingWith(String directory, String ending) {
        List<String> found = new ArrayList<>();
        if (!Files.isDirectory(names.path(directory))) return found;
        for (Object name : toList(toLisp(directoryFiles(lisp, directory, true))))
            if (toText(name).endsWith(ending) && exists(toText(name))) found.add(toText(name));
        return found;
    }

    /** The first of the directories' files that has this name. */
    public @Nullable String find(String name, Collection<String> directories) {
        for (String directory : directories) {
            String file = FileNames.fileNameAsDirectory(directory) + name;
            if (exists(file)) return file;
        }
        return null;
    }

    /** The strings in a value that is one string or a list of them. */
    public static List<String> strings(Object value) {
        return value instanceof LispString one
                ? List.of(one.toString())
                : toList(value).stream().map(Values::toText).toList();
    }
}
