package stipple.core.file.system;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.os.BackEnds;

/** The functions on the parts of a name that a file name handler may take over. */
final class FileNameParts {
    private final FileNameHandlers handlers;

    private final BackEnds backEnds;

    FileNameParts(FileNameHandlers handlers, BackEnds backEnds) {
        this.backEnds = backEnds;
        this.handlers = handlers;
    }

    /** Return NAME up to its last slash, or nil if it has none. */
    @Defun
    @Nullable
    String fileNameDirectory(String name) {
        Object handled = handlers.askAsGiven("file-name-directory", name);
        if (handled != null) return handled == NIL ? null : toText(handled);
        String remote = backEnds.remotePrefix(name);
        return !remote.isEmpty() && name.indexOf('/', remote.length()) < 0 ? remote : FileNames.fileNameDirectory(name);
    }

    /** Return what follows the last slash in NAME. */
    @Defun
    String fileNameNondirectory(String name) {
        Object handled = handlers.askAsGiven("file-name-nondirectory", name);
        if (handled != null) return toText(handled);
        return FileNames.fileNameNondirectory(
                name.substring(backEnds.remotePrefix(name).length()));
    }

    /** Return NAME with a slash at its end. */
    @Defun
    String fileNameAsDirectory(String name) {
        Object handled = handlers.askAsGiven("file-name-as-directory", name);
        if (handled != null) return toText(handled);
        String remote = backEnds.remotePrefix(name);
        return remote + FileNames.fileNameAsDirectory(name.substring(remote.length()));
    }

    /** Return NAME without the slashes at its end. */
    @Defun
    String directoryFileName(String name) {
        Object handled = handlers.askAsGiven("directory-file-name", name);
        if (handled != null) return toText(handled);
        return FileNames.directoryFileName(name);
    }

    /** Return NAME without a backup's ~ or .~N~, unless KEEP-BACKUP-VERSION. */
    @Defun
    String fileNameSansVersions(String name, @Opt boolean keepBackupVersion) {
        Object handled = handlers.askAsGiven("file-name-sans-versions", name, keepBackupVersion);
        if (handled != null) return toText(handled);
        return FileNames.fileNameSansVersions(name, keepBackupVersion);
    }
}
