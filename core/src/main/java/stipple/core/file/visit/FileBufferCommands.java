package stipple.core.file.visit;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.nio.file.AccessMode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.recovery.AutoSaveNames;
import stipple.core.file.recovery.AutoSaves;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileSystems;

/** Small commands about the current buffer's file, directory and write protection. */
@Feature("files")
final class FileBufferCommands {
    /** Functions run by `read-only-mode'. */
    @Defvar
    static final String READ_ONLY_HOOK = "read-only-mode-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final Lazy<AutoSaves> autoSaves;
    private final FileSystems files;
    private final FileNameHandlers handlers;

    FileBufferCommands(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            Lazy<AutoSaves> autoSaves,
            FileSystems files,
            FileNameHandlers handlers) {
        this.handlers = handlers;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.autoSaves = autoSaves;
        this.files = files;
    }

    /** Return the buffer that visits FILE under that very name, or nil. */
    @Defun
    @Nullable
    Buffer getFileBuffer(String file) {
        String name = names.expand(file);
        Object handled = handlers.askAsGiven("get-file-buffer", name);
        if (handled != null) return handled instanceof Buffer found ? found : null;
        for (Buffer buffer : buffers.all()) if (name.equals(VisitedFile.nameOf(buffer))) return buffer;
        return null;
    }

    /** Toggle whether the buffer may be changed. A positive ARGUMENT forbids changes, and a negative one allows them. */
    @Command(
            name = {"read-only-mode", "toggle-read-only"},
            reader = "readToggle",
            keys = "C-x C-q")
    boolean readOnlyMode(@Opt Object argument) {
        return toggle("Read-Only", EditPath.READ_ONLY, argument, on -> {
            lisp.set(EditPath.READ_ONLY, on);
            lisp.runHook(READ_ONLY_HOOK);
        });
    }

    /** Toggle auto-saving the buffer as it changes. A positive ARGUMENT turns it on, and a negative one off. */
    @Command(reader = "readToggle")
    boolean autoSaveMode(@Opt Object argument) {
        return toggle("Auto-Save", AutoSaveNames.AUTO_SAVE_FILE, argument, autoSaves.get()::setEnabled);
    }

    List<Object> readToggle() {
        Object prefix = lisp.value("current-prefix-arg");
        return List.of(prefix == NIL ? lisp.intern("toggle") : prefixNumericValue(lisp, prefix));
    }

    /** Mark the buffer as unmodified; with MODIFIED, as modified. */
    @Command(value = "P", keys = "M-~")
    void notModified(@Opt boolean modified) {
        setBufferModifiedP(lisp, modified);
        lisp.message(modified ? "Modification-flag set" : "Modification-flag cleared");
    }

    /** Make DIRECTORY the buffer's `default-directory'. */
    @Command(
            name = {"cd", "cd-absolute"},
            value = "DChange default directory: ")
    String cd(String directory) {
        String name = FileNames.fileNameAsDirectory(names.expand(directory));
        if (!files.isDirectory(names.expand(name))) throw LispError.error("No such directory: " + name);
        if (!files.permits(names.expand(name), AccessMode.EXECUTE))
            throw LispError.error("Cannot cd to " + name + ":  Permission denied");
        lisp.set(Buffers.DEFAULT_DIRECTORY, name);
        return name;
    }

    /** Show the buffer's `default-directory'; with INSERT, insert it. */
    @Command("P")
    Object pwd(@Opt boolean insert) {
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        if (!insert) return message(lisp, "Directory %s", directory);
        insert(lisp, directory);
        return NIL;
    }

    /** These two modes have no variables of their own names, and so cannot be declared as minor modes. */
    private boolean toggle(String title, String variable, Object argument, Consumer<Boolean> change) {
        boolean toggles = isSymbol(argument, "toggle");
        boolean on = toggles ? !lisp.isTrue(variable) : !(argument instanceof Long number && number < 1);
        change.accept(on);
        if (toggles) lisp.message(title + " mode " + (on ? "enabled" : "disabled") + " in current buffer");
        return on;
    }
}
