package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.core.file.system.DirectoryListings_Calls.directoryEmptyP;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import java.util.List;
import java.util.stream.Collectors;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.Trash;
import stipple.core.lisp.runtime.Lisp;

/** Deletes the listed files. */
@Feature("dired")
final class DiredDeletion {
    /** Nil refuses to delete a directory that holds files. With any other value, the one question says that they go too. */
    @Defvar("top")
    static final String RECURSIVE = "dired-recursive-deletes";

    /** The function that asks whether files are to be deleted. */
    @Defvar("yes-or-no-p")
    static final String CONFIRMER = "dired-deletion-confirmer";

    private final Lisp lisp;
    private final DiredLines lines;
    private final DiredBatches batches;

    DiredDeletion(Lisp lisp, DiredLines lines, DiredBatches batches) {
        this.lisp = lisp;
        this.lines = lines;
        this.batches = batches;
    }

    /** Delete the flagged files, and all that flagged directories hold, after one question. NO-MESSAGE is silent if there are none. */
    @Command(keys = KEY + "x")
    void diredDoFlaggedDelete(@Opt boolean noMessage) {
        List<String> flagged = lines.filesOn(lines.markedWith(lines.flag()));
        if (!flagged.isEmpty()) delete(flagged, NIL);
        else if (!noMessage) lisp.message("(No deletions requested)");
    }

    /** Delete the marked files, or PREFIX files from point, after one question. */
    @Command(value = "P", keys = KEY + "D")
    void diredDoDelete(@Opt Object prefix) {
        delete(lines.operands(prefix), prefix);
    }

    private void delete(List<String> files, Object prefix) {
        DiredDeletion_Calls.diredInternalDoDeletions(
                lisp, files.stream().map(file -> list(file)).toList(), prefix, true);
    }

    /** Delete the files in ENTRIES, each the car of one, after one question. TRASH is as for `dired-delete-file'. */
    @Defun
    void diredInternalDoDeletions(List<Object> entries, Object unusedPrefix, @Opt boolean trash) {
        if (entries.isEmpty()) return;
        List<String> doomed = entries.stream().map(entry -> toText(car(entry))).toList();
        String shown = doomed.stream()
                .limit(DiredBatches.NAMES_SHOWN)
                .map(file -> lines.describe(List.of(file)))
                .collect(Collectors.joining(", "));
        if (doomed.size() > 1)
            shown = doomed.size() + " files (" + shown + (doomed.size() > DiredBatches.NAMES_SHOWN ? ", ...)" : ")");
        boolean recursive = lisp.isTrue(RECURSIVE) && doomed.stream().anyMatch(this::isDirectoryItself);
        String verb = trash && lisp.isTrue(Trash.PREFERRED) ? "Trash" : "Delete";
        if (lisp.funcall(lisp.value(CONFIRMER), verb + " " + shown + (recursive ? ", and all inside? " : "? ")) == NIL)
            lisp.message("(No deletions performed)");
        else
            batches.forEach(verb, doomed, file -> {
                DiredDeletion_Calls.diredDeleteFile(lisp, file, recursive ? lisp.intern("always") : NIL, trash);
                DiredDeletion_Calls.diredCleanUpAfterDeletion(lisp, file);
            });
    }

    /**
     * Delete FILE. A directory that holds files goes only if RECURSIVE is non-nil, after a question unless that is `always'.
     * With TRASH, `delete-by-moving-to-trash' counts.
     */
    @Defun
    void diredDeleteFile(String file, @Opt Object recursive, boolean trash) {
        if (!isDirectoryItself(file)) {
            deleteFile(lisp, file, bool(trash));
            return;
        }
        boolean whole = isSymbol(recursive, "always")
                || (recursive != NIL
                        && !directoryEmptyP(lisp, file)
                        && yesOrNoP(lisp, "Recursively delete " + lines.describe(List.of(file)) + "? "));
        deleteDirectory(lisp, file, whole, bool(trash));
    }

    /** Take the deleted FILE out of the subdirectories that this buffer lists. */
    @Defun
    void diredCleanUpAfterDeletion(String file) {
        lines.subdirectories().removeIf(directory -> directory.startsWith(FileNames.fileNameAsDirectory(file)));
    }

    private boolean isDirectoryItself(String file) {
        return fileDirectoryP(lisp, file) && fileSymlinkP(lisp, file) == null;
    }
}
