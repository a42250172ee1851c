package stipple.core.file.visit;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileNewerThanFileP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.io.FileWriting;
import stipple.core.file.io.Save;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Decides whether a save keeps the file's old contents, and under what name. */
@Feature("files")
final class Backups {
    /** Non-nil means that the first save of a buffer keeps the file's old contents as NAME~. */
    @Defvar(value = "t", safe = "null")
    static final String MAKE_BACKUPS = "make-backup-files";

    /** Non-nil if this buffer's file gets no backup. */
    @Defvar(local = true, permanent = true, safe = "booleanp")
    static final String INHIBITED = "backup-inhibited";

    /** Non-nil if the buffer's file has been backed up. */
    @Defvar(local = true, permanent = true)
    static final String BACKED_UP = "buffer-backed-up";

    /** If t, backups are numbered, as NAME.~1~; if nil, only where some already are; if `never', never. */
    @Defvar(safe = "symbolp")
    static final String VERSION_CONTROL = "version-control";

    /** Where backups go, as (REGEXP . DIRECTORY). A relative DIRECTORY starts from the file's own. */
    @Defvar
    static final String DIRECTORIES = "backup-directory-alist";

    /** A function that says whether the file of the given name gets backups. */
    @Defvar("normal-backup-enable-predicate")
    static final String PREDICATE = "backup-enable-predicate";

    /** If non-nil, a function that gets a file's name and returns that of its backup without a number. */
    @Defvar
    static final String NAME_FUNCTION = "make-backup-file-name-function";

    private final Lisp lisp;
    private final FileNames names;
    private final FileOperations fileOperations;

    private final FileSystems files;
    private final FileNameHandlers handlers;
    private final Buffers buffers;
    private final FileWriting fileWriting;

    Backups(
            Lisp lisp,
            FileNames names,
            FileOperations fileOperations,
            FileSystems files,
            FileNameHandlers handlers,
            Buffers buffers,
            FileWriting fileWriting) {
        this.lisp = lisp;
        this.names = names;
        this.fileOperations = fileOperations;

        this.files = files;
        this.handlers = handlers;
        this.buffers = buffers;
        this.fileWriting = fileWriting;
    }

    /** The name for the backup that saving the current buffer to the file should make, or null. */
    private @Nullable String due(String file) {
        if (!lisp.isTrue(MAKE_BACKUPS)
                || lisp.isTrue(INHIBITED)
                || lisp.isTrue(BACKED_UP)
                || !fileExistsP(lisp, file)
                || lisp.funcall(lisp.value(PREDICATE), file) == NIL) return null;
        List<String> offered = Backups_Calls.findBackupFileName(lisp, fileTruename(lisp, file));
        if (offered.isEmpty()) return null;
        String backup = names.expand(offered.get(0));
        try {
            files.makePrivateDirectories(FileNames.parentOf(backup));
        } catch (IOException readOnly) {
            // Saving matters more than the backup, and says when there is none.
        }
        return backup;
    }

    /** Return t unless FILE lies directly in `temporary-file-directory', where other programs put texts to edit. */
    @Defun
    boolean normalBackupEnablePredicate(String file) {
        return !FileNames.parentOf(names.expand(file))
                .equals(FileNames.fileNameAsDirectory(lisp.textValue("temporary-file-directory")));
    }

    /** Return the name of the backup of FILE that has no number. */
    @Defun
    String makeBackupFileName(String file) {
        if (lisp.isTrue(NAME_FUNCTION)) return toText(lisp.funcall(lisp.value(NAME_FUNCTION), file));
        return (lisp.isTrue(DIRECTORIES) ? stem(file) : file) + "~";
    }

    /** Return the most recent backup of FILE, or nil. */
    @Defun
    @Nullable
    String fileNewestBackup(String file) {
        String stem = stem(file);
        String numbered = stem + ".~" + newestVersion(stem) + "~";
        return fileNewerThanFileP(lisp, numbered, stem + "~")
                ? numbered
                : fileExistsP(lisp, stem + "~") ? stem + "~" : null;
    }

    /** Back up the buffer's file, if a backup is due. During a save, that is done as the file is replaced. */
    @Defun
    void backupBuffer() {
        String backup = lisp.isTrue(Buffers.FILE_NAME) ? due(lisp.textValue(Buffers.FILE_NAME)) : null;
        if (backup == null) return;
        String file = lisp.textValue(Buffers.FILE_NAME);
        Save save = fileWriting.saveOf(buffers.current());
        if (save != null && !handlers.claims(file)) {
            save.backUpAs(backup);
            return;
        }
        FileErrors.attempt(
                "Backing up", () -> files.backUp(fileOperations.writerFor(file).backup(backup)), backup);
        if (fileExistsP(lisp, backup)) lisp.set(BACKED_UP, T);
        else if (save == null) throw LispError.signal("file-error", "No backup could be made", backup);
    }

    /** Return a list of the name for the next backup of FILE. */
    @Defun
    List<String> findBackupFileName(String file) {
        Object handled = handlers.askAsGiven("find-backup-file-name", file);
        if (handled != null) return FileNameHandlers.namesIn(handled);
        String stem = stem(file);
        long newest = isSymbol(lisp.value(VERSION_CONTROL), "never") ? -1 : newestVersion(stem);
        return List.of(
                newest > 0 || (newest == 0 && lisp.isTrue(VERSION_CONTROL))
                        ? stem + ".~" + (newest + 1) + "~"
                        : Backups_Calls.makeBackupFileName(lisp, names.expand(file)));
    }

    private long newestVersion(String stem) {
        String directory = FileNames.parentOf(stem);
        String prefix = FileNames.fileNameNondirectory(stem) + ".~";
        long newest = 0;
        if (!fileReadableP(lisp, directory)) return newest;
        try {
            for (String name : files.namesStartingWith(directory, prefix, lisp::pollQuit))
                if (name.substring(prefix.length()).matches("\\d{1,9}~"))
                    newest = Math.max(newest, Long.parseLong(name.substring(prefix.length(), name.length() - 1)));
        } catch (IOException e) {
            throw FileErrors.of("Opening directory", e, directory);
        }
        return newest;
    }

    private String stem(String file) {
        String name = names.expand(file);
        for (Object entry : toArray(lisp.value(DIRECTORIES))) {
            if (stringMatchP(lisp, toText(car(entry)), name) == null) continue;
            if (cdr(entry) == NIL) break;
            String directory = toText(cdr(entry));
            String own = names.fileNameAbsoluteP(directory)
                    ? name.replace("!", "!!").replace('/', '!')
                    : FileNames.fileNameNondirectory(name);
            return FileNames.fileNameAsDirectory(expandFileName(lisp, directory, FileNames.parentOf(name))) + own;
        }
        return name;
    }
}
