package stipple.core.file.recovery;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.nth;
import static stipple.core.lisp.Values.toArray;
import static stipple.core.lisp.Values.toText;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.file.system.SafeWriter;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;

/** Where unsaved work goes. */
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

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final ProcessEnvironment environment;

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

    /** The places for a file's unsaved work, the best first. */
    List<Path> placesFor(String file) {
        return List.of(names.path(besideFile(file)), names.path(inStateDirectory(file)));
    }

    List<Path> placesFor(Buffer buffer) {
        Set<Path> places = new LinkedHashSet<>();
        if (buffer.value(AUTO_SAVE_FILE) instanceof LispString chosen) places.add(names.path(chosen.toString()));
        String file = VisitedFile.nameOf(buffer);
        places.addAll(file != null ? placesFor(file) : List.of(names.path(usualName(buffer))));
        return List.copyOf(places);
    }

    String sessionsDirectory() {
        return environment.stateDirectory() + "sessions/";
    }

    /** What follows the process's number in the names of this machine's session lists. */
    String sessionSuffix() {
        return "-" + environment.systemName();
    }

    private String usualName(Buffer buffer) {
        String file = VisitedFile.nameOf(buffer);
        return file != null
                ? besideFile(file)
                : inStateDirectory("%" + buffer.name().replace('\0', ' ') + "-"
                        + ProcessHandle.current().pid());
    }

    private String besideFile(String file) {
        for (Object transform : toArray(lisp.value(TRANSFORMS))) {
            if (lisp.call("string-match", car(transform), file) == NIL) continue;
            String moved = names.expand(toText(lisp.call("replace-match", cadr(transform), T, NIL, file)));
            return within(moved, nth(2, transform) != NIL ? file : FileNames.fileNameNondirectory(moved));
        }
        return within(file, FileNames.fileNameNondirectory(file));
    }

    /** The auto-save name made from NAME, in the directory part of PLACE. */
    private static String within(String place, String name) {
        return FileNames.fileNameDirectory(place) + "#"
                + SafeWriter.shortened(
                        name.contains("/") ? name.replace("!", "!!").replace('/', '!') : name) + "#";
    }

    private String inStateDirectory(String name) {
        return within(environment.stateDirectory() + "auto-save/", name);
    }
}
