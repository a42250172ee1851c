package stipple.core.file.recovery;

import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.Names;
import stipple.core.os.local.NativePaths;

/** Where unsaved work goes. */
@Feature("files")
public final class AutoSaveNames {
    /** The name of the buffer's auto-save file, or nil if it is not auto-saved as it changes. */
    @Defvar(local = true, permanent = true)
    public static final String AUTO_SAVE_FILE = "buffer-auto-save-file-name";

    /**
     * Where auto-save files go instead, as (REGEXP REPLACEMENT UNIQUE). The first REGEXP that matches a file's name is
     * replaced. With UNIQUE, the result gives just a directory, and the file's whole name goes into the auto-save name.
     */
    @Defvar
    static final String TRANSFORMS = "auto-save-file-name-transforms";

    /** How many editors' work on one file a folder can hold. */
    static final int MOST_NUMBERS = 1000;

    /** How far past a taken number a quick search looks. Each editor takes the lowest that is free. */
    static final int NEAR_NUMBERS = 5;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final ProcessEnvironment environment;
    private @Nullable String temporaryDirectory;

    AutoSaveNames(Lisp lisp, Buffers buffers, FileNames names, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.environment = environment;
    }

    /** Return the auto-save name for the current buffer: #NAME# beside its file, or one in the state directory. */
    @Defun
    public String makeAutoSaveFileName() {
        return usualName(buffers.current());
    }

    /** Return non-nil if NAME, which has no directory, looks like that of an auto-save file. */
    @Defun
    public static Object autoSaveFileNameP(String name) {
        return name.length() > 1 && name.startsWith("#") && name.endsWith("#") ? (Object) 0L : NIL;
    }

    /** The name for a further editor's work, where the usual one is taken. Number 1 is the usual name itself. */
    static Path numbered(Path usual, int number) {
        return number == 1 ? usual : extended(usual, "." + number + "#");
    }

    static Path journalOf(Path place) {
        return extended(place, ".journal#");
    }

    /** Where the text that a journal starts from is kept, once its file has been saved by another editor. */
    static Path keptBaseOf(Path place) {
        return extended(place, ".base#");
    }

    static boolean holdsWork(Path place) {
        return isFile(place) || isFile(journalOf(place));
    }

    /** The places that hold work on the file. The search in a folder ends at {@code gap} free numbers in a row. */
    List<Path> takenPlaces(String file, int gap) {
        List<Path> taken = new ArrayList<>();
        for (Path usual : placesFor(besideFile(file), file)) {
            if (!Files.exists(usual.resolveSibling("."))) continue;
            for (int number = 1, free = 0; free < gap && number <= MOST_NUMBERS; number++) {
                free = holdsWork(numbered(usual, number)) ? 0 : free + 1;
                if (free == 0) taken.add(numbered(usual, number));
            }
            // Earlier versions moved work here to make room for their own.
            if (holdsWork(extended(usual, "~"))) taken.add(extended(usual, "~"));
        }
        return taken;
    }

    /** The places for a buffer's unsaved work, the best first. */
    List<Path> placesFor(Buffer buffer) {
        Set<Path> places = new LinkedHashSet<>();
        if (buffer.value(AUTO_SAVE_FILE) instanceof LispString chosen) places.add(names.path(chosen.toString()));
        String usual;
        try {
            usual = usualName(buffer);
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            lisp.message("Error in " + TRANSFORMS + ": " + error.message(lisp));
            usual = inStateDirectory(wholeName(buffer));
        }
        places.addAll(placesFor(usual, wholeName(buffer)));
        return List.copyOf(places);
    }

    PrivateFolders folders() {
        return new PrivateFolders(
                NativePaths.of(environment.stateDirectory()),
                NativePaths.of(temporaryDirectory()),
                environment.userUid());
    }

    List<String> sessionDirectories() {
        return List.of(environment.stateDirectory() + "sessions/", temporaryDirectory() + "sessions/");
    }

    /** The places for the list of a session that starts now, the best first. */
    List<Path> newSessionListPlaces() {
        String name = ProcessHandle.current().pid() + "-" + System.currentTimeMillis() + "-" + environment.systemName();
        List<Path> places = new ArrayList<>();
        for (String directory : sessionDirectories()) places.add(NativePaths.of(directory + name));
        return places;
    }

    private List<Path> placesFor(String usual, String wholeName) {
        return List.of(
                names.path(usual),
                names.path(inStateDirectory(wholeName)),
                names.path(within(temporaryDirectory(), wholeName)));
    }

    /** It does not follow `temporary-file-directory', which Lisp may bind, since a later run must find it again. */
    private String temporaryDirectory() {
        if (temporaryDirectory == null) {
            String named = lisp.host().environment().get("TMPDIR");
            temporaryDirectory = FileNames.fileNameAsDirectory(named != null && named.startsWith("/") ? named : "/tmp")
                    + "stipple-recovery-" + environment.userUid() + "/";
        }
        return temporaryDirectory;
    }

    private String usualName(Buffer buffer) {
        String file = VisitedFile.nameOf(buffer);
        return file != null ? besideFile(file) : inStateDirectory(wholeName(buffer));
    }

    private static String wholeName(Buffer buffer) {
        String file = VisitedFile.nameOf(buffer);
        return file != null
                ? file
                : "%" + buffer.name().replace('\0', ' ') + "-"
                        + ProcessHandle.current().pid();
    }

    private static Path extended(Path place, String ending) {
        return NativePaths.of(NativePaths.nameOf(place) + ending);
    }

    /** The first test is the quicker one for a file that is missing. */
    private static boolean isFile(Path path) {
        return Files.exists(path) && Files.isRegularFile(path);
    }

    private String besideFile(String file) {
        for (Object transform : toArray(lisp.value(TRANSFORMS))) {
            if (stringMatch(lisp, toText(car(transform)), file) == null) continue;
            String moved = names.expand(toText(toLisp(replaceMatch(lisp, cadr(transform), true, false, file))));
            return within(moved, nth(2, transform) != NIL ? file : FileNames.fileNameNondirectory(moved));
        }
        return within(file, FileNames.fileNameNondirectory(file));
    }

    /** The auto-save name made from NAME, in the directory part of PLACE. */
    private static String within(String place, String name) {
        return FileNames.fileNameDirectory(place) + "#"
                + Names.shortened(name.contains("/") ? name.replace("!", "!!").replace('/', '!') : name) + "#";
    }

    private String inStateDirectory(String name) {
        return within(environment.stateDirectory() + "auto-save/", name);
    }
}
