package stipple.core.file.visit;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.afterFindFile;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.keymap.KeyNotation_Calls.keyDescription;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.EventReading_Calls.readKeySequence;

import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.recovery.AutoSaves;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;

/** Reads a buffer's file again, and changes the coding system that it is read or saved in. */
@Feature("files")
public final class Reverting {
    /** If non-nil, the function that `revert-buffer' calls instead, with IGNORE-AUTO and NOCONFIRM. */
    @Defvar(local = true)
    public static final String FUNCTION = "revert-buffer-function";

    /** Functions run before a buffer is reverted to its file. */
    @Defvar
    static final String BEFORE = "before-revert-hook";

    /** Functions run after a buffer is reverted to its file. */
    @Defvar
    static final String AFTER = "after-revert-hook";

    /** Regexps for the files that are reverted without a question if their buffers are unmodified. */
    @Defvar
    static final String WITHOUT_QUERY = "revert-without-query";

    /** The coding system that the user chose to read the buffer's file in, or nil. */
    @Defvar(local = true, permanent = true)
    static final String CHOSEN_FOR_READING = "internal--coding-chosen-for-reading";

    /** Non-nil while `revert-buffer' is at work. */
    @Defvar
    static final String IN_PROGRESS = "revert-buffer-in-progress-p";

    /** The function that reads the text when a buffer is reverted. It gets the file's name, and nil. */
    @Defvar("revert-buffer-insert-file-contents--default-function")
    static final String READER = "revert-buffer-insert-file-contents-function";

    /** Non-nil while `revert-buffer' is to keep the modes. */
    @Defvar
    static final String PRESERVE_MODES = "revert-buffer-preserve-modes";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Visiting visiting;
    private final CodingSystems codings;
    private final Lazy<BackgroundLoads> backgroundLoads;
    private final Lazy<AutoSaves> autoSaves;
    private final Prompts prompts;

    Reverting(
            Lisp lisp,
            Buffers buffers,
            Visiting visiting,
            CodingSystems codings,
            Lazy<BackgroundLoads> backgroundLoads,
            Lazy<AutoSaves> autoSaves,
            Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.visiting = visiting;
        this.codings = codings;
        this.backgroundLoads = backgroundLoads;
        this.autoSaves = autoSaves;
        this.prompts = prompts;
    }

    /** Replace the buffer's text by its file's, asking first unless NOCONFIRM. PRESERVE-MODES keeps the modes. */
    @Command
    public Object revertBuffer(@Opt Object ignoreAuto, boolean noconfirm, boolean preserveModes) {
        try (Restore reverting = lisp.bind(IN_PROGRESS, T);
                Restore modes = lisp.bind(PRESERVE_MODES, preserveModes)) {
            return lisp.isTrue(FUNCTION)
                    ? lisp.funcall(lisp.value(FUNCTION), ignoreAuto, noconfirm)
                    : toLisp(Reverting_Calls.revertBufferDefault(lisp, ignoreAuto, noconfirm));
        }
    }

    /** Replace the buffer's text by that of FILE, and visit it unless IS-AUTO-SAVE. */
    @Defun("revert-buffer-insert-file-contents--default-function")
    void rereadFile(String file, boolean isAutoSave) {
        if (isAutoSave) insertFileContents(lisp, file, false, NIL, NIL, true);
        else visiting.read(file, true);
    }

    /** Do what `revert-buffer' does without a `revert-buffer-function': read the file again, asking first unless NOCONFIRM. */
    @Defun("revert-buffer--default")
    Object revertBufferDefault(Object unusedIgnoreAuto, boolean noconfirm) {
        boolean preserveModes = lisp.isTrue(PRESERVE_MODES);
        Buffer buffer = Objects.requireNonNullElse(buffers.current().base(), buffers.current());
        String name = VisitedFile.nameOf(buffer);
        if (name == null) throw LispError.error("Buffer does not seem to be associated with any file");
        if (!noconfirm && !confirms(buffer, name)) return NIL;
        if (!fileExistsP(lisp, name)) throw LispError.error("File " + name + " no longer exists!");
        try (Restore current = buffers.select(buffer)) {
            lisp.runHook(BEFORE);
            BackgroundLoads loads = backgroundLoads.ifMade();
            if (loads != null) loads.stop(buffer);
            if (!verifyVisitedFileModtime(lisp, buffer)) lisp.set(Backups.BACKED_UP, NIL);
            boolean keepsCoding = lisp.isTrue(CodingSystems.EXPLICIT)
                    && lisp.isTrue(CHOSEN_FOR_READING)
                    && !lisp.isTrue(CodingSystems.FOR_READ);
            try (Restore coding = lisp.bind(
                    CodingSystems.FOR_READ, lisp.value(keepsCoding ? CHOSEN_FOR_READING : CodingSystems.FOR_READ))) {
                if (lisp.isTrue(READER)) lisp.funcall(lisp.value(READER), name, NIL);
                else rereadFile(name, false);
            }
            AutoSaves autoSaves = this.autoSaves.ifMade();
            if (autoSaves != null) autoSaves.discard(buffer);
            afterFindFile(lisp, false, false, true, NIL, preserveModes);
            lisp.runHook(AFTER);
        }
        return T;
    }

    /** Revert the buffer, asking first only if it is modified. */
    @Command(keys = "C-x x g")
    void revertBufferQuick() {
        Reverting_Calls.revertBuffer(lisp, T, !buffers.current().isModified());
    }

    /** Read the buffer's file again in CODING. FORCE reverts without asking. */
    @Command(value = "zCoding system for visited file (default nil): \nP", keys = "C-x RET r")
    void revertBufferWithCodingSystem(Symbol coding, @Opt boolean force) {
        CodingSystems.of(coding);
        try (Restore chosen = lisp.bind(CodingSystems.FOR_READ, coding == NIL ? lisp.intern("undecided") : coding)) {
            if (Reverting_Calls.revertBuffer(lisp, T, force) != NIL) lisp.set(CHOSEN_FOR_READING, coding);
        }
    }

    /**
     * Save the buffer in CODING from now on. What CODING leaves open, such as the line ends of `utf-8' or the characters
     * of `dos', stays as it is unless FORCE. The buffer becomes modified unless NOMODIFY.
     */
    @Command(value = "zCoding system for saving file (default nil): \nP", keys = "C-x RET f")
    void setBufferFileCodingSystem(Symbol coding, @Opt boolean force, boolean nomodify) {
        Coding wanted = coding == NIL ? Coding.UNDECIDED : CodingSystems.of(coding);
        Coding own = codings.valueOr(CodingSystems.BUFFER_CODING, Coding.UNDECIDED);
        if (wanted.family() != Coding.Family.UNDECIDED) lisp.set(CodingSystems.EXPLICIT, T);
        if (!force)
            wanted = (wanted.family() == Coding.Family.UNDECIDED ? own.with(wanted.lineEnd()) : wanted)
                    .orElse(own.lineEnd());
        lisp.set(
                CodingSystems.BUFFER_CODING,
                coding != NIL && wanted.equals(CodingSystems.of(coding)) ? coding : codings.symbol(wanted));
        lisp.set(CHOSEN_FOR_READING, NIL);
        Buffer buffer = buffers.current();
        VisitedFile.of(buffer).setStamp(VisitedFile.of(buffer).stamp(), null);
        if (!nomodify) buffer.contents().setModified(true);
    }

    /** Run the next command with CODING as the coding system for reading and writing. */
    @Command(value = "zCoding system for following command: ", keys = "C-x RET c")
    void universalCodingSystemArgument(Symbol coding) {
        Object keys = readKeySequence(lisp, "Command to execute with " + coding + ":");
        Object command = keyBinding(lisp, keys);
        if (command == NIL) throw LispError.userError(keyDescription(lisp, keys) + " is undefined");
        try (Restore read = lisp.bind(CodingSystems.FOR_READ, coding);
                Restore write = lisp.bind(CodingSystems.FOR_WRITE, coding)) {
            lisp.set("this-command", command);
            callInteractively(lisp, command);
        }
    }

    private boolean confirms(Buffer buffer, String name) {
        for (Object regexp : toArray(lisp.value(WITHOUT_QUERY)))
            if (!buffer.isModified() && stringMatchP(lisp, toText(regexp), name) != null) return true;
        return prompts.yesOrNoP(
                (buffer.isModified() ? "Discard edits and reread from " : "Revert buffer from file ") + name + "? ");
    }
}
