package stipple.core.file.system;

import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;

import java.util.HexFormat;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;
import stipple.core.os.NativeText;
import stipple.core.os.NewFile;

/** The user's trash can, laid out as freedesktop.org specifies, so that file managers can restore from it. */
@Feature("files")
public final class Trash {
    /** Non-nil makes Dired, `delete-file' and `delete-directory' move files to the trash instead of deleting them. */
    @Defvar
    public static final String PREFERRED = "delete-by-moving-to-trash";

    /** If non-nil, a directory that takes trashed files in place of the desktop's trash. */
    @Defvar
    static final String DIRECTORY = "trash-directory";

    private final Lisp lisp;
    private final FileNames names;
    private final FileOperations files;
    private final ProcessEnvironment environment;
    private final FileSystems fileSystems;

    Trash(Lisp lisp, FileNames names, FileOperations files, ProcessEnvironment environment, FileSystems fileSystems) {
        this.lisp = lisp;
        this.names = names;
        this.files = files;
        this.environment = environment;
        this.fileSystems = fileSystems;
    }

    /** Move FILE, or a directory, to the trash. If you define `system-move-file-to-trash', it does the work. */
    @Command("fMove file to trash: ")
    public void moveFileToTrash(String file) {
        String name = FileNames.directoryFileName(names.expand(file));
        if (lisp.isFunction(lisp.intern("system-move-file-to-trash"))) lisp.call("system-move-file-to-trash", name);
        else if (!files.isTaken(name))
            throw LispError.signal("file-missing", "Moving to the trash", "No such file or directory", name);
        else if (lisp.isTrue(DIRECTORY))
            moveToDirectory(name, FileNames.fileNameAsDirectory(names.expand(lisp.textValue(DIRECTORY))));
        else moveToDesktopTrash(name, environment.xdgHome("XDG_DATA_HOME", "/.local/share") + "Trash/");
    }

    private void moveToDirectory(String name, String trash) {
        checkApart(name, trash);
        FileErrors.attempt("Moving to the trash", () -> fileSystems.makePrivateDirectories(names.expand(trash)), name);
        String own = trash + Names.shortened(FileNames.fileNameNondirectory(name));
        String entry = own;
        for (int n = 1; files.isTaken(entry); n++) entry = own + ".~" + n + "~";
        renameFile(lisp, name, entry);
    }

    private static void checkApart(String name, String trash) {
        if (trash.startsWith(FileNames.fileNameAsDirectory(name))) throw LispError.error("The trash is inside " + name);
    }

    private void moveToDesktopTrash(String name, String trash) {
        checkApart(name, trash);
        String own = Names.shortened(FileNames.fileNameNondirectory(name));
        String entry = own;
        for (int n = 2; files.isTaken(trash + "files/" + entry) || files.isTaken(infoOf(trash, entry)); n++)
            entry = own + "." + n;
        String info = infoOf(trash, entry);
        FileErrors.attempt(
                "Moving to the trash",
                () -> {
                    fileSystems.makePrivateDirectories(names.expand(trash + "files"));
                    fileSystems.makePrivateDirectories(names.expand(trash + "info"));
                    String text = "[Trash Info]\nPath=" + escaped(Names.unquoted(name)) + "\nDeletionDate="
                            + formatTimeString(lisp, "%FT%T") + "\n";
                    try (NewFile made = fileSystems.create(info, false)) {
                        made.out().write(NativeText.encode(text));
                    }
                },
                name);
        try {
            renameFile(lisp, name, trash + "files/" + entry);
        } catch (LispError failure) {
            // A move to another file system may have failed after the copy, which can then be restored.
            if (!files.isTaken(trash + "files/" + entry)) deleteFile(lisp, info);
            throw failure;
        }
    }

    private static String infoOf(String trash, String entry) {
        return trash + "info/" + entry + ".trashinfo";
    }

    /** The name as the path of a URI. */
    private static String escaped(String name) {
        StringBuilder text = new StringBuilder();
        for (byte b : NativeText.encode(name)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "/-_.!~*'():@&=+$,;".indexOf(b) >= 0)) text.append((char) b);
            else text.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
        }
        return text.toString();
    }
}
