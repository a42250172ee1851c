package stipple.core.file.system;

import static stipple.core.file.system.DirectoryListings_Calls.directoryEmptyP;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileInDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.Trash_Calls.moveFileToTrash;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;
import stipple.core.os.SafeWrite;

/** Making, copying, renaming and deleting files and directories. */
public final class FileOperations {

    private final Lisp lisp;
    private final FileNames names;
    private final FileQueries queries;
    private final FileModes modes;
    private final DirectoryListings listings;
    private final ProcessEnvironment processEnvironment;
    private final Lazy<FileCopying> fileCopying;
    private final Prompts prompts;
    private final FileSystems files;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;

    FileOperations(
            Lisp lisp,
            FileNames names,
            FileQueries queries,
            FileModes modes,
            DirectoryListings listings,
            ProcessEnvironment processEnvironment,
            Lazy<FileCopying> fileCopying,
            Prompts prompts,
            FileSystems files,
            FileNameHandlers handlers,
            BackEnds backEnds) {
        this.lisp = lisp;
        this.names = names;
        this.queries = queries;
        this.modes = modes;
        this.listings = listings;
        this.processEnvironment = processEnvironment;
        this.fileCopying = fileCopying;
        this.prompts = prompts;
        this.files = files;
        this.handlers = handlers;
        this.backEnds = backEnds;
    }

    /**
     * A writer for the file that the name leads to. Programs put texts to edit under `temporary-file-directory', and
     * some hold them open meanwhile, so those are written in place.
     */
    public SafeWrite writerFor(String file) {
        return writerOn(files, file);
    }

    /** As {@link #writerFor}, for a primitive that has asked the file's handler already. */
    public SafeWrite unhandledWriterFor(String file) {
        return writerOn(backEnds, file);
    }

    private SafeWrite writerOn(FileSystem system, String file) {
        String refuge = processEnvironment.stateDirectory() + "saving";
        String truename = fileTruename(lisp, names.expand(file));
        return new SafeWrite(system, truename, refuge)
                .newFileModes(modes.forNewFile())
                .inPlace(files.isLocal(truename)
                        && fileInDirectoryP(lisp, truename, lisp.textValue("temporary-file-directory")));
    }

    /** Has the writer write. If there is no place for a safety copy, it offers to do without. */
    public FileStamp write(SafeWrite writer, Contents contents) throws IOException {
        try {
            return writer.write(contents);
        } catch (SafeWrite.NoRefugeException refusal) {
            try {
                String question = "No place for a safety copy of " + FileNames.fileNameNondirectory(writer.target())
                        + "; write it without one? ";
                if (!prompts.yesOrNoP(question)) throw refusal;
            } catch (LispError unanswered) {
                if (!lisp.host().batch() || !unanswered.is(lisp, "error")) throw unanswered;
                throw refusal;
            }
            return writer.unprotected().write(contents);
        }
    }

    /** Make DIRECTORY. With PARENTS, make those above it too, and accept one that exists. */
    @Command(
            name = {"make-directory", "mkdir"},
            value = "GMake directory: \np")
    public void makeDirectory(String directory, @Opt boolean parents) {
        if (handlers.ask("make-directory", directory, parents) != null) return;
        String name = FileNames.directoryFileName(names.expand(directory));
        if (parents && fileDirectoryP(lisp, name)) return;
        String parent = FileNames.directoryFileName(FileNames.parentOf(name));
        // A root that cannot be reached is its own parent.
        if (parents && !parent.equals(name) && !fileExistsP(lisp, parent)) makeDirectory(parent, true);
        FileErrors.attempt(
                "Creating directory",
                () -> {
                    backEnds.makeDirectory(name, false);
                    modes.applyToNewDirectory(name);
                },
                name);
    }

    /** Make FILE, empty. With PARENTS, make its directories too. */
    @Command("FCreate empty file: \np")
    public void makeEmptyFile(String file, @Opt boolean parents) {
        if (parents) FileOperations_Calls.makeDirectory(lisp, FileNames.parentOf(names.expand(file)), true);
        FileErrors.attempt(
                "Creating file", () -> files.create(names.expand(file), false).close(), names.expand(file));
    }

    /**
     * Delete FILE if it exists. Of a symbolic link, delete the link. With TRASH, move it to the trash instead if
     * `delete-by-moving-to-trash' is set. A prefix argument deletes it for good.
     */
    @Command(reader = "readFileToDelete")
    public void deleteFile(String file, @Opt Object trash) {
        if (handlers.ask("delete-file", file, trash) != null) return;
        if (isDirectoryItself(backEnds, file))
            throw LispError.signal("file-error", "Removing old name: is a directory", names.expand(file));
        if (!goesToTrash(trash != NIL))
            FileErrors.attempt("Removing old name", () -> backEnds.delete(names.expand(file)), names.expand(file));
        else if (isTaken(file)) moveFileToTrash(lisp, names.expand(file));
    }

    List<Object> readFileToDelete() {
        boolean trash = !lisp.isTrue("current-prefix-arg");
        String prompt = goesToTrash(trash) ? "Move file to trash: " : "Delete file: ";
        return List.of(prompts.readFileName(prompt, NIL, lisp.value("default-directory"), T), trash);
    }

    /**
     * Delete DIRECTORY, which must be empty unless RECURSIVE. Symbolic links are not followed. TRASH and the prefix
     * argument are as for `delete-file'.
     */
    @Command(reader = "readDirectoryToDelete")
    public void deleteDirectory(String directory, @Opt boolean recursive, Object trash) {
        if (handlers.ask("delete-directory", directory, recursive, trash) != null) return;
        String name = FileNames.directoryFileName(names.expand(directory));
        boolean isDirectory = isDirectoryItself(backEnds, name);
        if (!isDirectory && isTaken(name) && !(recursive && backEnds.linkTarget(name) != null))
            throw LispError.signal("file-error", "Removing directory", "Not a directory", name);
        if (recursive && !isTaken(name)) return;
        if (goesToTrash(trash != NIL) && isTaken(name)) {
            if (!recursive && !directoryEmptyP(lisp, name))
                throw LispError.error("Directory is not empty, not moving to trash");
            moveFileToTrash(lisp, name);
            return;
        }
        if (recursive && isDirectory) for (String entry : listings.entries(name)) deleteTree(name + "/" + entry);
        FileErrors.attempt(
                "Removing directory",
                () -> {
                    if (!backEnds.delete(name)) throw new NoSuchFileException(name);
                },
                name);
    }

    List<Object> readDirectoryToDelete() {
        boolean trash = !lisp.isTrue("current-prefix-arg");
        String prompt = goesToTrash(trash) ? "Move directory to trash: " : "Delete directory: ";
        String directory = toText(prompts.readDirectoryName(prompt, NIL, NIL, T));
        String question =
                "Directory ‘" + directory + "’ is not empty, really " + (goesToTrash(trash) ? "trash? " : "delete? ");
        return List.of(directory, !directoryEmptyP(lisp, directory) && prompts.yOrNP(question), trash);
    }

    private boolean goesToTrash(boolean allowed) {
        return allowed && lisp.isTrue(Trash.PREFERRED);
    }

    /** Deletes a file, a link, or a directory with all that it holds. */
    public void deleteTree(String file) {
        lisp.pollQuit();
        if (isDirectoryItself(files, file)) FileOperations_Calls.deleteDirectory(lisp, file, true);
        else FileOperations_Calls.deleteFile(lisp, file);
    }

    /** Whether anything has the name, even a link that leads nowhere. */
    public boolean isTaken(String file) {
        return files.isTaken(names.expand(file));
    }

    private boolean isDirectoryItself(FileSystem system, String file) {
        FileStatus status = system.find(names.expand(file), LinkOption.NOFOLLOW_LINKS);
        return status != null && status.isDirectory();
    }

    /** Rename FILE to NEW-NAME, or move it there if that ends in a slash. OK-IF-EXISTS is as for `copy-file'. */
    @Command("fRename file: \nGRename to: \np")
    public void renameFile(String file, String newName, @Opt Object okIfExists) {
        if (handlers.askEither("rename-file", file, inside(file, newName), okIfExists) != null) return;
        String target = destination(file, newName, okIfExists, "rename to it");
        FileErrors.attempt(
                "Renaming",
                () -> {
                    try {
                        backEnds.rename(names.expand(file), target);
                    } catch (AtomicMoveNotSupportedException otherFileSystem) {
                        fileCopying.get().moveAcross(file, target);
                    }
                },
                names.expand(file),
                target);
    }

    /** Give FILE the further name NEW-NAME, a hard link. OK-IF-EXISTS is as for `copy-file'. */
    @Command("fAdd name to file: \nGName to add: \np")
    public void addNameToFile(String file, String newName, @Opt Object okIfExists) {
        if (handlers.askEither("add-name-to-file", file, inside(file, newName), okIfExists) != null) return;
        String link = destination(file, newName, okIfExists, "make it a new name");
        if (fileEqualP(lisp, file, link)) return;
        if (fileExistsP(lisp, file)) FileOperations_Calls.deleteFile(lisp, link);
        FileErrors.attempt("Adding new name", () -> backEnds.link(names.expand(file), link), names.expand(file), link);
    }

    /** Make LINK-NAME a symbolic link to TARGET. OK-IF-EXISTS is as for `copy-file'. */
    @Command("FMake symbolic link to file: \nGName of the link: \np")
    public void makeSymbolicLink(String target, String linkName, @Opt Object okIfExists) {
        String wanted = inside(target, linkName);
        if (handlers.askFor(wanted, "make-symbolic-link", target, wanted, okIfExists) != null) return;
        String link = destination(target, linkName, okIfExists, "make it a link");
        String text = okIfExists instanceof Long && target.startsWith("~") ? names.expand(target) : target;
        if (text.indexOf('\0') >= 0) throw LispError.wrongType("filenamep", LispString.of(text));
        FileOperations_Calls.deleteFile(lisp, link);
        FileErrors.attempt("Making symbolic link", () -> backEnds.makeSymbolicLink(link, text), target, link);
    }

    /** Set the access and modification times of FILE to TIME, or to now; with NOFOLLOW, those of a link itself. Return t. */
    @Defun
    public boolean setFileTimes(String file, @Opt Object time, Object nofollow) {
        Object handled = handlers.ask("set-file-times", file, time, nofollow);
        if (handled != null) return handled != NIL;
        LinkOption[] options = nofollow != NIL ? new LinkOption[] {LinkOption.NOFOLLOW_LINKS} : new LinkOption[0];
        FileTime when = time == NIL ? FileTime.from(Instant.now()) : queries.fileTime(time);
        FileErrors.attempt(
                "Setting file times",
                () -> backEnds.setTimes(names.expand(file), when, when, options),
                names.expand(file));
        return true;
    }

    /** Signals that the file exists, unless replacing it is allowed or, for a number, the user agrees. */
    public void confirmReplacing(String file, Object okIfExists, String action) {
        if (okIfExists != NIL && !(okIfExists instanceof Long)) return;
        files.refresh(names.expand(file));
        if (!isTaken(file)) return;
        if (okIfExists == NIL || !prompts.yesOrNoP("File " + file + " already exists; " + action + " anyway? "))
            throw LispError.signal("file-already-exists", "File already exists", file);
    }

    String destination(String file, String newName, Object okIfExists, String action) {
        String target = inside(file, newName);
        confirmReplacing(target, okIfExists, action);
        return target;
    }

    String inside(String file, String newName) {
        return names.expand(
                newName.endsWith("/")
                        ? newName + FileNames.fileNameNondirectory(FileNames.directoryFileName(file))
                        : newName);
    }
}
