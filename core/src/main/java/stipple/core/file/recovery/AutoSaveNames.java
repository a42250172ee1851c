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
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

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
    private final FileSystems files;
    private final BackEnds backEnds;
    private final FileNameHandlers handlers;
    private @Nullable String temporaryDirectory;

    AutoSaveNames(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            ProcessEnvironment environment,
            FileSystems files,
            BackEnds backEnds,
            FileNameHandlers handlers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.environment = environment;
        this.files = files;
        this.backEnds = backEnds;
        this.handlers = handlers;
    }

    /** Return the auto-save name for the current buffer: #NAME# beside its file, or one in the state directory. */
    @Defun
    public String makeAutoSaveFileName() {
        String file = VisitedFile.nameOf(buffers.current());
        Object handled = file == null ? null : handlers.askFor(file, "make-auto-save-file-name");
        if (handled instanceof LispString name) return name.toString();
        return usualName(buffers.current());
    }

    /** Return non-nil if NAME, which has no directory, looks like that of an auto-save file. */
    @Defun
    public static Object autoSaveFileNameP(String name) {
        return name.length() > 1 && name.startsWith("#") && name.endsWith("#") ? (Object) 0L : NIL;
    }

    /** The name for a further editor's work, where the usual one is taken. Number 1 is the usual name itself. */
    static String numbered(String usual, int number) {
        return number == 1 ? usual : usual + "." + number + "#";
    }

    static String journalOf(String place) {
        return place + ".journal#";
    }

    /** Where the text that a journal starts from is kept, once its file has been saved by another editor. */
    static String keptBaseOf(String place) {
        return place + ".base#";
    }

    boolean holdsWork(String place) {
        return isFile(place) || isFile(journalOf(place));
    }

    /** The places that hold work on the file. The search in a folder ends at {@code gap} free numbers in a row. */
    List<String> takenPlaces(String file, int gap) {
        List<String> taken = new ArrayList<>();
        for (String usual : placesFor(besideFile(file), file)) {
            if (!disk().exists(Names.parent(usual))) continue;
            for (int number = 1, free = 0; free < gap && number <= MOST_NUMBERS; number++) {
                free = holdsWork(numbered(usual, number)) ? 0 : free + 1;
                if (free == 0) taken.add(numbered(usual, number));
            }
            // Earlier versions moved work here to make room for their own.
            if (holdsWork(usual + "~")) taken.add(usual + "~");
        }
        return taken;
    }

    /** The places for a buffer's unsaved work, the best first. */
    List<String> placesFor(Buffer buffer) {
        Set<String> places = new LinkedHashSet<>();
        if (buffer.value(AUTO_SAVE_FILE) instanceof LispString chosen && isLocal(chosen.toString()))
            places.add(place(chosen.toString()));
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

    /** Unsaved work stays on this machine. */
    FileSystem disk() {
        return backEnds.local().files();
    }

    boolean isLocal(String file) {
        return files.isLocal(names.expand(file));
    }

    /** The one spelling of a name by which places are compared. */
    String place(String name) {
        return Names.unquoted(names.expand(name));
    }

    PrivateFolders folders() {
        return new PrivateFolders(
                disk(), place(environment.stateDirectory()), place(temporaryDirectory()), environment.userUid());
    }

    List<String> sessionDirectories() {
        return List.of(place(environment.stateDirectory() + "sessions/"), place(temporaryDirectory() + "sessions/"));
    }

    /** The places for the list of a session that starts now, the best first. */
    List<String> newSessionListPlaces() {
        String name = ProcessHandle.current().pid() + "-" + System.currentTimeMillis() + "-" + environment.systemName();
        List<String> places = new ArrayList<>();
        for (String directory : sessionDirectories()) places.add(directory + name);
        return places;
    }

    private List<String> placesFor(String usual, String wholeName) {
        return List.of(
                place(usual), place(inStateDirectory(wholeName)), place(within(temporaryDirectory(), wholeName)));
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

    /** The first test is the quicker one for a file that is missing. */
    private boolean isFile(String path) {
        return disk().exists(path) && disk().isRegular(path);
    }

    private String besideFile(String file) {
        for (Object transform : toArray(lisp.value(TRANSFORMS))) {
            if (stringMatch(lisp, toText(car(transform)), file) == null) continue;
            String moved = names.expand(toText(toLisp(replaceMatch(lisp, cadr(transform), true, false, file))));
            if (!isLocal(moved)) return inStateDirectory(file);
            return within(moved, nth(2, transform) != NIL ? file : FileNames.fileNameNondirectory(moved));
        }
        return isLocal(file) ? within(file, FileNames.fileNameNondirectory(file)) : inStateDirectory(file);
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
