package stipple.core.file.locals;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;

/** Applies the variables that a file or its directory sets. Only values known to be safe count, and no code runs. */
@Feature("files")
final class LocalVariables {
    /** Non-nil means to apply the safe variables that files and directories set. */
    @Defvar("t")
    static final String ENABLE = "enable-local-variables";

    /** Non-nil means to read .dir-locals.el files. */
    @Defvar("t")
    static final String ENABLE_DIRECTORY = "enable-dir-local-variables";

    /** Non-nil means to read .editorconfig files. */
    @Defvar("t")
    static final String EDITORCONFIG = "enable-editorconfig";

    /** Pairs of (VARIABLE . VALUE) that files may set although no predicate says that they are safe. */
    @Defvar
    static final String SAFE_VALUES = "safe-local-variable-values";

    /** The pairs of (VARIABLE . VALUE) that were applied to this buffer. */
    @Defvar(local = true, permanent = true)
    static final String APPLIED = "file-local-variables-alist";

    /** Functions run after a file's local variables are applied. */
    @Defvar
    static final String HOOK = "hack-local-variables-hook";

    /** Functions run before a file's local variables are applied, if it has any. They may change `file-local-variables-alist'. */
    @Defvar
    static final String BEFORE_HOOK = "before-hack-local-variables-hook";

    /** Variables that no file may set. */
    @Defvar
    static final String IGNORED = "ignored-local-variables";

    /** Pairs of (VARIABLE . VALUE) that no file may set. */
    @Defvar
    static final String IGNORED_VALUES = "ignored-local-variable-values";

    /** The name of the file that holds a directory's variables. */
    @Defvar("\".dir-locals.el\"")
    static final String DIRECTORY_FILE = "dir-locals-file";

    private static final int LARGEST_DIRECTORY_FILE = 256 << 10;
    private static final int NAMES_SHOWN = 10;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final NamedModes modes;
    private final FileReading fileReading;
    private final FileSystems files;
    private final Lazy<EditorConfigs> editorConfigs;

    LocalVariables(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            NamedModes modes,
            FileReading fileReading,
            FileSystems files,
            Lazy<EditorConfigs> editorConfigs) {
        this.editorConfigs = editorConfigs;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.modes = modes;
        this.fileReading = fileReading;
        this.files = files;
    }

    /** Apply the safe variables that the buffer's directory and text set. If ONLY-MODE is t, just return the mode named. */
    @Defun
    Object hackLocalVariables(@Opt Object onlyMode) {
        if (onlyMode == T) return majorMode();
        List<Cons> settings = new ArrayList<>();
        if (readsFileText()) {
            applyEditorConfig();
            if (lisp.isTrue(Buffers.FILE_NAME)) settings.addAll(directorySettings());
            settings.addAll(ownSettings());
        }
        apply(settings);
        lisp.runHook(HOOK);
        return NIL;
    }

    /** Apply the safe variables that .dir-locals.el sets to a buffer without a file. */
    @Defun
    void hackDirLocalVariablesNonFileBuffer() {
        if (lisp.isTrue(ENABLE)) apply(directorySettings());
    }

    /** Add the safe variables that .dir-locals.el sets to `file-local-variables-alist', without applying them. */
    @Defun
    void hackDirLocalVariables() {
        if (!lisp.isTrue(ENABLE)) return;
        List<Object> settings = toList(lisp.value(APPLIED));
        for (Cons setting : directorySettings())
            if (!isRefused(setting)
                    && LocalVariables_Calls.safeLocalVariableP(lisp, toSymbol(setting.car), setting.cdr))
                settings.add(setting);
        lisp.setLocal(APPLIED, settings);
    }

    /** Apply the safe settings in `file-local-variables-alist', and run `hack-local-variables-hook'. */
    @Defun
    void hackLocalVariablesApply() {
        apply(toList(lisp.value(APPLIED)).stream()
                .map(setting -> as(Cons.class, "consp", setting))
                .toList());
        lisp.runHook(HOOK);
    }

    /** Return t if a file may set VARIABLE to VALUE. */
    @Defun
    boolean safeLocalVariableP(Symbol variable, Object value) {
        if (variable.name().equals("eval")) return false;
        for (Object allowed : toArray(lisp.value(SAFE_VALUES)))
            if (Equality.equal(allowed, cons(variable, value))) return true;
        Object predicate = lisp.get(variable, "safe-local-variable");
        try {
            return lisp.isFunction(predicate) && lisp.funcall(predicate, value) != NIL;
        } catch (LispError rejected) {
            if (!rejected.is(lisp, "error")) throw rejected;
            return false;
        }
    }

    /** The major mode that the buffer's text names, or nil. A malformed setting is reported when it is applied. */
    Object majorMode() {
        if (!readsFileText()) return NIL;
        try {
            for (Cons setting : ownSettings()) {
                Symbol mode = modes.namedBy(setting);
                if (mode != null && modes.isMajor(mode)) return mode;
            }
        } catch (LispError malformed) {
            if (!malformed.is(lisp, "error")) throw malformed;
        }
        return NIL;
    }

    private void applyEditorConfig() {
        if (!lisp.isTrue(EDITORCONFIG) || !lisp.isTrue(Buffers.FILE_NAME)) return;
        String file = names.expand(lisp.textValue(Buffers.FILE_NAME));
        String directory = Objects.requireNonNull(FileNames.fileNameDirectory(file));
        if (locateDominatingFile(lisp, directory, LispString.of(EditorConfigs.FILE)) != null)
            editorConfigs.get().apply(file);
    }

    private List<Cons> ownSettings() {
        List<Cons> settings = LocalSettings.atStart(lisp, buffers.current().rope());
        if (!VisitedFile.of(buffers.current()).isPartial())
            settings.addAll(LocalSettings.atEnd(lisp, buffers.current().rope()));
        return settings;
    }

    private boolean isRefused(Cons setting) {
        for (Object pair : toArray(lisp.value(IGNORED_VALUES))) if (Equality.equal(pair, setting)) return true;
        return toList(lisp.value(IGNORED)).contains(setting.car);
    }

    private void apply(List<Cons> found) {
        List<Cons> settings = found;
        if (!found.isEmpty() && lisp.isTrue(BEFORE_HOOK)) {
            lisp.setLocal(APPLIED, found);
            lisp.runHook(BEFORE_HOOK);
            settings = new ArrayList<>();
            for (Object setting : toArray(lisp.value(APPLIED))) settings.add(as(Cons.class, "consp", setting));
        }
        List<Object> applied = new ArrayList<>();
        Set<String> ignored = new LinkedHashSet<>();
        for (Cons setting : settings) {
            lisp.pollQuit();
            Symbol variable = toSymbol(setting.car);
            if (isRefused(setting)) continue;
            Symbol mode = modes.namedBy(setting);
            if (mode != null) {
                if (modes.isLocalMinor(mode)) modes.turnOn(mode);
                else if (!modes.isMajor(mode)) ignored.add("mode: " + setting.cdr);
            } else if (LocalVariables_Calls.safeLocalVariableP(lisp, variable, setting.cdr)) {
                buffers.current().locals().put(Variables.resolve(variable), setting.cdr);
                applied.add(setting);
            } else if (!List.of("coding", "mode", "subdirs").contains(variable.name())) {
                ignored.add(variable.name());
            }
        }
        lisp.setLocal(APPLIED, applied);
        if (!ignored.isEmpty())
            lisp.message("Ignored local variables not known to be safe: "
                    + String.join(", ", ignored.stream().limit(NAMES_SHOWN).toList())
                    + (ignored.size() > NAMES_SHOWN ? ", ..." : ""));
    }

    private List<Cons> directorySettings() {
        List<Cons> settings = new ArrayList<>();
        String place = names.expand(
                lisp.textValue(lisp.isTrue(Buffers.FILE_NAME) ? Buffers.FILE_NAME : Buffers.DEFAULT_DIRECTORY));
        String directory = Objects.requireNonNull(FileNames.fileNameDirectory(place));
        String found = lisp.isTrue(ENABLE_DIRECTORY)
                ? locateDominatingFile(lisp, directory, lisp.value(DIRECTORY_FILE))
                : null;
        if (found == null) return settings;
        String root = names.expand(found);
        try {
            collect(readDirectoryFile(root + lisp.textValue(DIRECTORY_FILE)), place.substring(root.length()), settings);
        } catch (LispError malformed) {
            if (!malformed.is(lisp, "error")) throw malformed;
            lisp.message("Ignored " + found + lisp.textValue(DIRECTORY_FILE) + ": " + malformed.message(lisp));
            settings.clear();
        }
        return settings;
    }

    private Object readDirectoryFile(String file) {
        FileStatus status = files.find(names.expand(file));
        // The kernel's own files claim to be empty, and some never end.
        if (status == null || (status.isRegular() && status.size() == 0)) return NIL;
        if (status.size() > LARGEST_DIRECTORY_FILE)
            throw LispError.error("It is larger than " + (LARGEST_DIRECTORY_FILE >> 10) + " KB");
        LispString text = LispString.of(fileReading.read(file, Coding.UNDECIDED).text());
        LispReader reader = new LispReader(lisp, text, 0, text.length()).plainDataOnly();
        return reader.skipToForm() ? reader.read() : NIL;
    }

    /** Settings for all modes come first, then a mode's, then a subdirectory's, so that the narrowest wins. */
    private void collect(Object classes, String relativeName, List<Cons> settings) {
        List<Object> entries = toList(classes);
        entries.sort(Comparator.comparingInt(entry -> car(entry) == NIL ? 0 : car(entry) instanceof Symbol ? 1 : 2));
        for (Object entry : entries) {
            lisp.pollQuit();
            if (car(entry) instanceof LispString subdirectory) {
                if (relativeName.startsWith(subdirectory.toString())) collect(cdr(entry), relativeName, settings);
            } else if (car(entry) == NIL || derivedModeP(lisp, car(entry)) != NIL) {
                boolean onlyHere =
                        assq(lisp.intern("subdirs"), cdr(entry)) instanceof Cons subdirs && subdirs.cdr == NIL;
                if (onlyHere && relativeName.contains("/")) continue;
                for (Object setting : toArray(cdr(entry))) settings.add(as(Cons.class, "consp", setting));
            }
        }
    }

    /** The settings in an archive's bytes are those of its members. */
    private boolean readsFileText() {
        return lisp.isTrue(ENABLE)
                && !(lisp.value(Buffers.FILE_NAME) instanceof LispString file
                        && WrappedNames.isArchive(file.toString()));
    }
}
