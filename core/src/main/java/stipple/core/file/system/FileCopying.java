package stipple.core.file.system;

import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeSymbolicLink;
import static stipple.core.file.system.FileQueries_Calls.accessFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileInDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.lisp.value.Values.T;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;

/** Copies files and directories. */
public final class FileCopying {
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int OWNER_BITS = 0700;

    private final Lisp lisp;
    private final FileNames names;
    private final FileModes modes;
    private final DirectoryListings listings;
    private final FileOperations files;
    private final BackEnds backEnds;
    private final FileNameHandlers handlers;
    private final FileSystems fileSystems;

    FileCopying(
            Lisp lisp,
            FileNames names,
            FileModes modes,
            DirectoryListings listings,
            FileOperations files,
            BackEnds backEnds,
            FileNameHandlers handlers,
            FileSystems fileSystems) {
        this.lisp = lisp;
        this.names = names;
        this.modes = modes;
        this.listings = listings;
        this.files = files;
        this.backEnds = backEnds;
        this.handlers = handlers;
        this.fileSystems = fileSystems;
    }

    /**
     * Copy FILE to NEW-NAME, or into it if it ends in a slash. Replacing a file needs OK-IF-EXISTS, where a number
     * means to ask. With KEEP-TIME the copy has the same modification time; with KEEP-OWNER the same owner and group,
     * where that is permitted; and with KEEP-PERMISSIONS the same permissions, access control list and security label.
     */
    @Command("fCopy file: \nGCopy to: \np")
    void copyFile(
            String file,
            String newName,
            @Opt Object okIfExists,
            boolean keepTime,
            boolean keepOwner,
            boolean keepPermissions) {
        if (handlers.askEither(
                        "copy-file",
                        file,
                        files.inside(file, newName),
                        okIfExists,
                        keepTime,
                        keepOwner,
                        keepPermissions)
                != null) return;
        FileStatus source = backEnds.find(names.expand(file));
        accessFile(lisp, names.expand(file), "Opening input file");
        if (source == null || !source.isRegular())
            throw LispError.signal(
                    "file-error",
                    "Non-regular file",
                    source != null && source.isDirectory() ? "Is a directory" : "Invalid argument",
                    names.expand(file));
        String copy = files.destination(file, newName, okIfExists, "copy to it");
        if (fileEqualP(lisp, file, copy))
            throw LispError.signal("file-error", "Input and output files are the same", names.expand(file), copy);
        FileErrors.attempt(
                "Copying file",
                () -> {
                    if (fileExistsP(lisp, copy) && !(fileRegularP(lisp, copy) && fileWritableP(lisp, copy)))
                        throw new FileSystemException(
                                copy, null, fileDirectoryP(lisp, copy) ? "Is a directory" : "Permission denied");
                    int newModes =
                            keepPermissions ? FileSystem.PRIVATE : source.permissions() & modes.defaultFileModes();
                    files.write(
                            files.unhandledWriterFor(copy).sync(false).newFileModes(newModes),
                            out -> copyBytes(file, out));
                    if (keepTime) backEnds.setTimes(copy, source.modified(), null);
                    if (!keepOwner && !keepPermissions) return;
                    backEnds.copyAccess(names.expand(file), copy, keepOwner, keepPermissions);
                },
                names.expand(file),
                copy);
    }

    /**
     * Copy DIRECTORY and all in it to NEW-NAME, or into it if it ends in a slash, unless COPY-CONTENTS. KEEP-TIME keeps
     * the modification times, and PARENTS makes the directories above the copy.
     */
    @Command("DCopy directory: \nGCopy to: ")
    void copyDirectory(String directory, String newName, @Opt boolean keepTime, boolean parents, boolean copyContents) {
        if (handlers.askEither("copy-directory", directory, newName, keepTime, parents, copyContents) != null) return;
        String source = FileNames.directoryFileName(names.expand(directory));
        String copy = copyContents ? names.expand(newName) : files.inside(source, newName);
        if (fileInDirectoryP(lisp, copy, source))
            throw LispError.error("Cannot copy ‘" + directory + "’ into its subdirectory ‘" + newName + "’");
        copyEntries(source, copy, parents || newName.endsWith("/"), keepTime, false);
    }

    /** Copies a file, a link as a link, or a directory with all that it holds, over what may be there. */
    public void copyTree(String file, String copy, boolean keepTime) {
        if (fileSymlinkP(lisp, file) == null && fileDirectoryP(lisp, file))
            FileCopying_Calls.copyDirectory(lisp, file, copy, keepTime, false, true);
        else copyEntry(file, copy, keepTime, false);
    }

    /** Moves a file or a tree to another file system, with its times and everybody's access. */
    void moveAcross(String file, String target) {
        copyEntry(file, target, true, true);
        files.deleteTree(file);
    }

    private void copyEntry(String file, String copy, boolean keepTime, boolean keepAccess) {
        lisp.pollQuit();
        String link = fileSymlinkP(lisp, file);
        if (link != null && !names.expand(file).equals(names.expand(copy))) makeSymbolicLink(lisp, link, copy, T);
        else if (fileDirectoryP(lisp, file)) copyEntries(file, copy, false, keepTime, keepAccess);
        else FileCopying_Calls.copyFile(lisp, file, copy, T, keepTime, keepAccess, keepAccess);
    }

    private void copyEntries(String directory, String copy, boolean parents, boolean keepTime, boolean keepAccess) {
        List<String> entries = listings.entries(directory);
        boolean isNew = !fileDirectoryP(lisp, copy);
        if (isNew) makeDirectory(lisp, copy, parents);
        String made = names.expand(copy);
        FileErrors.attempt(
                "Copying directory",
                () -> {
                    FileStatus source = fileSystems.status(names.expand(directory));
                    if (isNew) fileSystems.setModes(made, keepAccess ? OWNER_BITS : source.permissions() | OWNER_BITS);
                    for (String entry : entries)
                        copyEntry(directory + "/" + entry, copy + "/" + entry, keepTime, keepAccess);
                    if (keepTime) fileSystems.setTimes(made, source.modified(), null);
                    if (isNew && keepAccess) {
                        fileSystems.copyAccess(names.expand(directory), made, true, true);
                    } else if (isNew) {
                        fileSystems.setModes(made, source.permissions());
                    }
                },
                directory,
                copy);
    }

    private void copyBytes(String file, OutputStream out) throws IOException {
        try (InputStream in = backEnds.open(names.expand(file))) {
            byte[] block = new byte[BLOCK_BYTES];
            for (int count; (count = in.read(block)) >= 0; ) {
                lisp.pollQuit();
                out.write(block, 0, count);
            }
        }
    }
}
