package stipple.app.language.ada.project;

import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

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
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.os.TreeWalk;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** Reading and rewriting the small files that Ada mode consults, in whatever coding they are. */
public final class AdaTextFiles {
    private final Lisp lisp;
    private final FileNames names;
    private final FileReading reading;
    private final FileSystems files;
    private final TreeWalk treeWalk;

    AdaTextFiles(Lisp lisp, FileNames names, FileReading reading, FileSystems files, TreeWalk treeWalk) {
        this.lisp = lisp;
        this.names = names;
        this.reading = reading;
        this.files = files;
        this.treeWalk = treeWalk;
    }

    public boolean exists(String file) {
        return files.isRegular(names.expand(file));
    }

    /** When the file was last changed, or 0 if there is none. */
    public long modified(String file) {
        FileStamp stamp = files.stamp(names.expand(file));
        return stamp.exists() ? stamp.time().toMillis() : 0;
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
        if (!files.isDirectory(names.expand(directory))) return found;
        for (Object name : toList(toLisp(directoryFiles(lisp, directory, true))))
            if (toText(name).endsWith(ending) && exists(toText(name))) found.add(toText(name));
        return found;
    }

    /** A directory and all those under it, but for hidden ones and links; none if it does not exist. */
    List<String> directoryTree(String top) {
        if (!files.isDirectory(top)) return List.of();
        List<String> found = new ArrayList<>(List.of(top));
        treeWalk.walk(top, new TreeWalk.Visitor() {
            @Override
            public void file(String name, FileStatus status) {}

            @Override
            public boolean enter(String name, FileStatus status) {
                return !status.isLink() && !FileNames.fileNameNondirectory(name).startsWith(".") && found.add(name);
            }
        });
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
