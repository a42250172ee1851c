package stipple.core.file.visit;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.io.VisitedFiles_Calls.setVisitedFileModtime;
import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.file.locals.LocalVariables_Calls.hackLocalVariables;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.visit.Backups_Calls.backupBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.FileWriting;
import stipple.core.file.io.Save;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.io.WriteCoding;
import stipple.core.file.recovery.AutoSaveNames;
import stipple.core.file.recovery.AutoSaves;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** Saves a buffer to its file. */
@Feature("files")
public final class Saving {
    /** Functions run before a buffer is saved. */
    @Defvar
    static final String BEFORE_SAVE = "before-save-hook";

    /** Functions run after a buffer is saved. */
    @Defvar
    static final String AFTER_SAVE = "after-save-hook";

    /** Functions of the major mode that are tried in turn to save the buffer, until one returns non-nil. */
    @Defvar(local = true)
    public static final String WRITE_CONTENTS = "write-contents-functions";

    /** Like `write-contents-functions', for the file rather than the mode. */
    @Defvar(permanent = true)
    static final String WRITE_FILE = "write-file-functions";

    /** If t, saving adds a missing newline at the end; if nil, it does not; any other value asks. */
    @Defvar(safe = "symbolp")
    static final String FINAL_NEWLINE = "require-final-newline";

    /** What the modes for text and programs set `require-final-newline' to. */
    @Defvar("t")
    static final String MODE_FINAL_NEWLINE = "mode-require-final-newline";

    /** Functions run after `set-visited-file-name' has given the buffer a file. */
    @Defvar
    static final String AFTER_RENAMING = "after-set-visited-file-name-hook";

    /** Non-nil lets a new name for the buffer's file choose a new major mode. */
    @Defvar("t")
    static final String MODE_FOLLOWS_NAME = "change-major-mode-with-file-name";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final VisitedFiles visitedFiles;
    private final Hooks hooks;
    private final Lazy<AutoSaves> autoSaves;
    private final FileWriting fileWriting;
    private final BufferNames bufferNames;
    private final WriteCoding writeCoding;
    private final FileReading fileReading;
    private final Prompts prompts;
    private final StyledFiles styledFiles;
    private final FileSystems files;

    Saving(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            VisitedFiles visitedFiles,
            Hooks hooks,
            Lazy<AutoSaves> autoSaves,
            FileWriting fileWriting,
            BufferNames bufferNames,
            WriteCoding writeCoding,
            FileReading fileReading,
            Prompts prompts,
            StyledFiles styledFiles,
            FileSystems files) {
        this.files = files;
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.visitedFiles = visitedFiles;
        this.hooks = hooks;
        this.autoSaves = autoSaves;
        this.fileWriting = fileWriting;
        this.bufferNames = bufferNames;
        this.writeCoding = writeCoding;
        this.fileReading = fileReading;
        this.prompts = prompts;
    }

    /**
     * Save the buffer to its file if it is modified. ARGUMENT 0 makes no backup, 4 makes the next save back up this
     * version, 16 backs up the old version now, and 64 does both.
     */
    @Command(value = "p", keys = "C-x C-s")
    public void saveBuffer(@Opt(1) long argument) {
        boolean backsUpNow = argument == 16 || argument == 64;
        if (backsUpNow) lisp.set(Backups.BACKED_UP, NIL);
        try (Restore inhibited = argument == 0 ? lisp.bind(Backups.MAKE_BACKUPS, NIL) : () -> {}) {
            Saving_Calls.basicSaveBuffer(lisp, !lisp.host().batch());
        }
        if (argument == 4 || argument == 64) lisp.set(Backups.BACKED_UP, NIL);
    }

    /** Save the buffer to its file if it is modified, running the hooks for saving. If it is not, INTERACTIVE says so. */
    @Command("p")
    void basicSaveBuffer(@Opt boolean interactive) {
        Buffer buffer = Objects.requireNonNullElse(buffers.current().base(), buffers.current());
        try (Restore current = buffers.select(buffer)) {
            VisitedFile.of(buffer).checkWhole(buffer);
            String name = VisitedFile.nameOf(buffer);
            if (name != null) files.refresh(name);
            if (!buffer.isModified() && (name == null || fileExistsP(lisp, name))) {
                if (interactive) lisp.message("(No changes need to be saved)");
                return;
            }
            if (visitedFiles.wasChangedOnDisk(buffer))
                confirm(
                        prompts::yesOrNoP,
                        buffer.name() + " has changed since visited or saved.  Save anyway? ",
                        "Save not confirmed");
            try (Restore restriction = buffers.saveRestriction()) {
                buffer.widen();
                addFinalNewline(buffer);
                runBeforeSaveHook();
                if (hooks.runHookWithArgsUntilSuccess(lisp.intern(WRITE_CONTENTS)) == NIL) saveText(buffer);
            }
            AutoSaves autoSaves = this.autoSaves.ifMade();
            if (autoSaves != null) autoSaves.discard(buffer);
            lisp.runHook(AFTER_SAVE);
        }
    }

    /** Writes the text to the current buffer's file, with a backup if one is due, and marks the buffer as saved. */
    public void writeVisitedFile(Rope text, Coding coding) {
        Buffer buffer = buffers.current();
        String name = names.expand(lisp.textValue(Buffers.FILE_NAME));
        String directory = FileNames.parentOf(name);
        if (!fileExistsP(lisp, FileNames.directoryFileName(directory))) {
            confirm(
                    prompts::yOrNP,
                    "Directory ‘" + directory + "’ does not exist; create? ",
                    "No such directory: " + directory);
            makeDirectory(lisp, directory, true);
        } else if (fileExistsP(lisp, name) && !fileWritableP(lisp, name)) {
            confirm(
                    prompts::yesOrNoP,
                    "File " + FileNames.fileNameNondirectory(name) + " is write-protected; try to save anyway? ",
                    "File is write-protected: " + name);
        }
        Save save = new Save(buffer, name, text, coding);
        try (Restore underWay = fileWriting.begin(save)) {
            if (!buffer.isTrue(Backups.BACKED_UP)) backupBuffer(lisp);
            if (text == buffer.rope()) {
                writeRegion(lisp, NIL, NIL, name, NIL, T, buffer.value(VisitedFiles.TRUENAME));
            } else {
                try (Restore chosen = lisp.bind(CodingSystems.FOR_WRITE, lisp.intern(coding.name()))) {
                    writeRegion(lisp, LispString.of(text), NIL, name, NIL, T);
                }
                setVisitedFileModtime(lisp);
            }
        }
        if (save.makesBackup()) buffer.setLocal(Backups.BACKED_UP, T);
    }

    /** Save the buffer to FILE, or under its own name in the directory FILE, and visit that. CONFIRM asks before replacing. */
    @Command(reader = "readFileToWrite", keys = "C-x C-w")
    void writeFile(@Nullable String file, boolean confirm) {
        Buffer buffer = buffers.current();
        VisitedFile.of(buffer).checkWhole(buffer);
        if (file != null && !file.isEmpty()) {
            String own = FileNames.fileNameNondirectory(
                    Objects.requireNonNullElse(VisitedFile.nameOf(buffer), buffer.name()));
            String name = file.endsWith("/") || fileDirectoryP(lisp, file)
                    ? expandFileName(lisp, "./" + own, file)
                    : names.expand(file);
            files.refresh(name);
            if (confirm && fileExistsP(lisp, name))
                confirm(prompts::yOrNP, "File ‘" + name + "’ exists; overwrite? ", "Canceled");
            styledFiles.confirmSaving(buffer, name);
            Saving_Calls.setVisitedFileName(lisp, name, !confirm);
        }
        buffer.contents().setModified(true);
        if (buffer.value(Buffers.FILE_NAME) instanceof LispString name && fileWritableP(lisp, name.toString()))
            lisp.set(EditPath.READ_ONLY, NIL);
        Saving_Calls.saveBuffer(lisp, 1);
    }

    List<Object> readFileToWrite() {
        Object fallback = lisp.isTrue(Buffers.FILE_NAME)
                ? NIL
                : names.expand(
                        "./" + FileNames.fileNameNondirectory(buffers.current().name()));
        return List.of(prompts.readFileName("Write file: ", NIL, fallback), !lisp.isTrue("current-prefix-arg"));
    }

    /**
     * Make the buffer visit FILE, or no file if that is nil or empty, and rename it. NO-QUERY does not ask if another
     * buffer visits FILE. ALONG-WITH-FILE says that the file was renamed too, so the buffer needs no saving.
     */
    @Command("FSet visited file name: ")
    public void setVisitedFileName(Object file, @Opt boolean noQuery, boolean alongWithFile) {
        Buffer buffer = buffers.current();
        if (buffer.base() != null) throw LispError.error("An indirect buffer cannot visit a file");
        if (!alongWithFile) VisitedFile.of(buffer).checkWhole(buffer);
        String name = file == NIL || file.toString().isEmpty() ? null : names.expand(file.toString());
        Buffer other = name == null ? null : findBufferVisiting(lisp, name);
        if (!noQuery && other != null && other != buffer)
            confirm(prompts::yOrNP, "A buffer is visiting " + name + "; proceed? ", "Aborted");
        visitedFiles.unlock(buffer);
        visitedFiles.rename(buffer, name);
        if (!alongWithFile) VisitedFile.of(buffer).setStamp(null, null);
        lisp.set(Backups.BACKED_UP, NIL);
        AutoSaves autoSaves = this.autoSaves.get();
        boolean autoSaved =
                lisp.isTrue(AutoSaveNames.AUTO_SAVE_FILE) || (!lisp.host().batch() && lisp.isTrue(AutoSaves.DEFAULT));
        autoSaves.setEnabled(false);
        if (name == null) return;
        lisp.set(Buffers.DEFAULT_DIRECTORY, FileNames.parentOf(name));
        bufferNames.nameAfter(buffer, name);
        if (!alongWithFile) buffer.contents().setModified(true);
        if (autoSaved) autoSaves.setEnabled(true);
        Object mode = lisp.value(MajorModes.MAJOR_MODE);
        if (lisp.isTrue(MODE_FOLLOWS_NAME)
                && !lisp.isTrue(WRITE_CONTENTS)
                && lisp.get(toSymbol(mode), "mode-class") == NIL) setAutoMode(lisp, true);
        hackLocalVariables(lisp);
        lisp.runHook(AFTER_RENAMING);
    }

    /** Rename the buffer's file to NEW-NAME, and visit it under that name. */
    @Command("FRename visited file to: ")
    void renameVisitedFile(String newName) {
        String old = VisitedFile.nameOf(buffers.current());
        if (old == null) throw LispError.userError("This buffer is not visiting a file");
        String name = fileDirectoryP(lisp, newName)
                ? expandFileName(lisp, "./" + FileNames.fileNameNondirectory(old), newName)
                : newName;
        if (fileExistsP(lisp, old)) renameFile(lisp, old, name, 1L);
        Saving_Calls.setVisitedFileName(lisp, name, false, true);
    }

    private void saveText(Buffer buffer) {
        if (!buffer.isTrue(Buffers.FILE_NAME)) {
            String name = toText(prompts.readFileName("File to save in: ", NIL, names.expand("./" + buffer.name())));
            if (fileDirectoryP(lisp, name)) throw LispError.userError(name + " is a directory");
            if (fileExistsP(lisp, name)) confirm(prompts::yOrNP, "File ‘" + name + "’ exists; overwrite? ", "Canceled");
            Saving_Calls.setVisitedFileName(lisp, name);
        }
        styledFiles.confirmSaving(buffer, lisp.textValue(Buffers.FILE_NAME));
        if (hooks.runHookWithArgsUntilSuccess(lisp.intern(WRITE_FILE)) == NIL) Saving_Calls.basicSaveBuffer1(lisp);
    }

    /** Write the buffer to its file, once the hooks have left that to the editor. */
    @Defun("basic-save-buffer-1")
    void basicSaveBuffer1() {
        Saving_Calls.basicSaveBuffer2(lisp);
    }

    /** Choose the coding system, make the backup if one is due, and write the buffer to its file. */
    @Defun("basic-save-buffer-2")
    void basicSaveBuffer2() {
        Buffer buffer = buffers.current();
        Coding coding = writeCoding.choose(buffer.rope(), true, lisp.textValue(Buffers.FILE_NAME));
        if (fileReading.isSpelledOtherwise(lisp.textValue(Buffers.FILE_NAME), coding)) {
            String problem = "Saving in " + coding.base() + " would also change escape sequences that were not edited";
            confirm(prompts::yesOrNoP, problem + "; save anyway? ", problem);
        }
        writeVisitedFile(buffer.rope(), coding);
        buffer.setLocal(CodingSystems.BUFFER_CODING, lisp.intern(coding.name()));
    }

    private void addFinalNewline(Buffer buffer) {
        Object wanted = lisp.value(FINAL_NEWLINE);
        if (wanted == NIL
                || isSymbol(wanted, "visit")
                || buffer.size() == 0
                || buffer.charBefore(buffer.end()) == '\n'
                || lisp.isTrue(Visiting.LITERALLY)
                || lisp.isTrue(EditPath.READ_ONLY)) return;
        // A mode's wish for a final newline must not change an end that the user has not touched.
        boolean modeAsks = lisp.variables().findDefault(lisp.intern(FINAL_NEWLINE)) == NIL
                && derivedModeP(lisp, lisp.intern("text-mode"), lisp.intern("prog-mode")) != NIL;
        if (modeAsks && VisitedFile.of(buffer).endsLike(buffer.rope())) return;
        if (wanted == T
                || isSymbol(wanted, "visit-save")
                || prompts.yOrNP("Buffer " + buffer.name() + " does not end in newline.  Add one? "))
            buffer.replace(buffer.end(), buffer.end(), "\n");
    }

    /** A broken hook must not keep work from being saved. */
    private void runBeforeSaveHook() {
        try (Restore current = buffers.select(buffers.current())) {
            lisp.runHook(BEFORE_SAVE);
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            lisp.message("Before-save hook error: " + error.message(lisp));
        }
    }

    /** A script that has no answer to give gets the refusal, which names the cause. */
    private void confirm(Predicate<String> asker, String question, String refusal) {
        try {
            if (asker.test(question)) return;
        } catch (LispError unanswered) {
            if (!lisp.host().batch()) throw unanswered;
        }
        throw LispError.userError(refusal);
    }
}
