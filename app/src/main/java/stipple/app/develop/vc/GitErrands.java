package stipple.app.develop.vc;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.file.recovery.Recovery_Calls.deleteAutoSaveFileIfNecessary;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.value.Values.NIL;

import java.io.IOException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.caller.Callers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.NativeText;

/** What the modes share in which Git has a file edited, and waits. */
final class GitErrands {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;
    private final FileSystems files;
    private final Lazy<Callers> callers;

    GitErrands(Lisp lisp, Buffers buffers, Repositories repositories, FileSystems files, Lazy<Callers> callers) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;
        this.files = files;
        this.callers = callers;
    }

    /** Whether the buffer is in this mode and visits a file; it is an error if not. */
    void check(String mode) {
        if (derivedModeP(lisp, lisp.intern(mode)) == NIL || !lisp.isTrue(Buffers.FILE_NAME))
            throw LispError.userError("This buffer is not a file in " + mode);
    }

    /** Hands the file back, as it is on disk, to the program that waits for it. */
    void leave(boolean succeeded) {
        Buffer buffer = buffers.current();
        setBufferModifiedP(lisp, NIL);
        deleteAutoSaveFileIfNecessary(lisp, true);
        callers.get().answer(buffer, succeeded);
    }

    /** The work tree that the file is about. The file itself lies in the repository's store. */
    Repository repository() {
        String name = lisp.textValue(Buffers.FILE_NAME);
        for (String directory = FileNames.parentOf(name);
                directory.contains("/.git/") || directory.contains("/.hg/"); ) {
            String store = FileNames.fileNameAsDirectory(directory);
            // A linked work tree's store says where its .git file is.
            if (files.isRegular(store + "gitdir") && files.exists(store + "commondir"))
                return repositories.require(linkedRoot(store)).repository();
            directory = FileNames.parentOf(FileNames.directoryFileName(store));
            if (store.endsWith("/.git/") || store.endsWith("/.hg/"))
                return repositories.require(directory).repository();
        }
        return repositories
                .require(lisp.textValue("command-line-default-directory"))
                .repository();
    }

    private String linkedRoot(String store) {
        try {
            return files.remotePrefix(store)
                    + FileNames.parentOf(
                            NativeText.decode(files.read(store + "gitdir")).strip());
        } catch (IOException failure) {
            throw FileErrors.of("Finding the work tree", failure, store);
        }
    }

    /** Where `git commit' keeps what it is about to commit, if it was given files or -a. */
    @Nullable
    String stagingFile() {
        String store = FileNames.fileNameAsDirectory(FileNames.parentOf(lisp.textValue(Buffers.FILE_NAME)));
        try {
            return files.names(store, lisp::pollQuit).stream()
                    .filter(name -> name.matches("index\\.lock|next-index-[0-9]+\\.lock"))
                    .max(Comparator.naturalOrder())
                    .map(name -> fileLocalName(lisp, store + name))
                    .orElse(null);
        } catch (IOException failure) {
            throw FileErrors.of("Reading directory", failure, store);
        }
    }
}
