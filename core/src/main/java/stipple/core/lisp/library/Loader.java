package stipple.core.lisp.library;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Libraries;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Scope;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;

/** Loads Lisp files: from the directories of load-path, or else the built-in libraries. */
@Adapter
public final class Loader implements Libraries {
    /** The directories in which `load' and `require' look for libraries. */
    @Defvar
    public static final String LOAD_PATH = "load-path";
    /** The file being loaded, or nil. */
    @Defvar
    public static final String LOAD_FILE_NAME = "load-file-name";
    /** Non-nil while a file is being loaded. */
    @Defvar
    static final String LOAD_IN_PROGRESS = "load-in-progress";
    /** The endings that `load' tries. Byte-compiled files are never read. */
    @Defvar("(\".el\")")
    static final String LOAD_SUFFIXES = "load-suffixes";
    /** Functions called with the name of each file after it is loaded. */
    @Defvar
    static final String AFTER_LOAD_FUNCTIONS = "after-load-functions";

    static final String SUFFIX = ".el";

    private static final int MAX_RECURSIVE_LOADS = 4;

    private final Lisp lisp;
    private final BuiltInLibraries builtIn;
    private final LoadHistory history;
    private final Overrides overrides;
    private final Lazy<SourceFiles> files;
    private final Lazy<Features> features;
    private final Set<String> bundledLoaded = new HashSet<>();
    /** The loads in progress, the innermost last. */
    private final List<Load> loads = new ArrayList<>();

    Loader(
            Lisp lisp,
            BuiltInLibraries builtIn,
            LoadHistory history,
            Overrides overrides,
            Lazy<SourceFiles> files,
            Lazy<Features> features) {
        this.lisp = lisp;
        this.builtIn = builtIn;
        this.history = history;
        this.overrides = overrides;
        this.files = files;
        this.features = features;
    }

    /**
     * Evaluate the Lisp file FILE, which is looked for in `load-path' unless it is absolute, and then among the built-in
     * libraries. With NOERROR, return nil if there is none. NOMESSAGE keeps it quiet. NOSUFFIX tries only FILE itself,
     * and MUST-SUFFIX only FILE.el.
     */
    @Defun
    public boolean load(String file, @Opt boolean noerror, boolean nomessage, boolean nosuffix, boolean mustSuffix) {
        String found = locate(file, nosuffix, mustSuffix, lisp.value(LOAD_PATH));
        if (found != null) {
            Object handled = files.get().loadByHandler(found, noerror, nomessage);
            if (handled != null) return handled != NIL;
            if (!nomessage) lisp.message("Loading " + found + " (source)...");
            loadFile(found, null);
            if (!nomessage && !lisp.host().batch()) lisp.message("Loading " + found + " (source)...done");
            return true;
        }
        String library = builtIn.named(file);
        if (library != null) loadBuiltIn(library);
        else if (!noerror)
            throw LispError.signal("file-missing", "Cannot open load file", "No such file or directory", file);
        return library != null;
    }

    /** Evaluate the Lisp file FILE. */
    @Command(name = "load-file", value = "fLoad file: ")
    boolean loadFileCommand(String file) {
        return Loader_Calls.load(lisp, files.get().absolute(file, NIL), false, false, true);
    }

    /** Evaluate the Lisp library LIBRARY, from `load-path'. */
    @Command("sLoad library: ")
    boolean loadLibrary(String library) {
        return Loader_Calls.load(lisp, library);
    }

    /**
     * Return the file that `load' would read for LIBRARY, or nil. NOSUFFIX is as for `load'. PATH replaces `load-path'
     * and the built-in libraries. With SHOW, as for a user, also say what was found.
     */
    @Command("sLocate library: \ni\ni\np")
    @Nullable
    String locateLibrary(String library, @Opt boolean nosuffix, Object path, boolean show) {
        String found = locate(library, nosuffix, false, path == NIL ? lisp.value(LOAD_PATH) : path);
        String own = found == null && path == NIL ? builtIn.named(library) : null;
        if (own != null) found = Declaration.fileOf(own);
        if (show)
            lisp.message(
                    found == null
                            ? "No library " + library + " in search path"
                            : "Library is " + (own != null ? "built in" : "file " + found));
        return found;
    }

    /** Note that the file being loaded defines NAME, as the string TYPE says, for `load-history'. A variable's value is given afterwards. */
    @Defun("internal--note-definition")
    @Override
    public void noteDefinition(Symbol name, String type) {
        Load load = current();
        if (load != null && load.isBuiltIn()) return;
        if (type.equals("defun")) overrides.noteFunction(name);
        if (load == null) return;
        if (type.equals("defvar")) overrides.beforeVariable(name, load.library());
        history.note(type, name);
    }

    @Override
    public void loadForAutoload(String library) {
        String own =
                BuiltInLibraries.isBuiltInFile(library) || builtIn.comesFirst(library) ? builtIn.named(library) : null;
        if (own == null || !loadBundled(own)) Loader_Calls.load(lisp, library, false, true);
    }

    /** Loads a bundled file once. Returns whether there is one of this name. */
    @Override
    public boolean loadBundled(String library) {
        if (bundledLoaded.contains(library)) return true;
        String source = builtIn.sourceOf(library);
        if (source == null) return false;
        bundledLoaded.add(library);
        Load load = new Load(Declaration.fileOf(library));
        loads.add(load);
        try (Restore unquittable = lisp.bind(Lisp.INHIBIT_QUIT, T);
                Restore nameless = lisp.bind(LOAD_FILE_NAME, NIL);
                Restore unrecorded = lisp.bind(LoadHistory.CURRENT, NIL);
                Restore usersOwn = overrides.keepFunctionsOf(library);
                Restore lexical = lisp.bind(Evaluator.LEXICAL_BINDING, T)) {
            evalLazily(LispString.of(source));
        } finally {
            loads.remove(loads.size() - 1);
        }
        if (!load.provided().isEmpty()) features.get().finish(load);
        return true;
    }

    void loadBuiltIn(String library) {
        for (String file : builtIn.lispOf(library)) loadBundled(file);
        features.get().provideBuiltIn(library);
    }

    /** Lets an autoload read the bundled file again. */
    void allowReload(String library) {
        bundledLoaded.remove(library);
    }

    @Nullable
    Load current() {
        return loads.isEmpty() ? null : loads.get(loads.size() - 1);
    }

    boolean isLoadingPackage(String library) {
        for (Load load : loads) if (!load.isBuiltIn() && load.library().equals(library)) return true;
        return false;
    }

    /** Evaluates every form of the source. An error notes the file, if one is named, and the line of its form. */
    public void evalAll(
            CharSource source, boolean lexical, @Nullable String file, @Nullable Consumer<Object> eachValue) {
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Scope scope = Scope.top(lexical).with(List.of());
        long start = 0;
        try (Restore binding = lisp.bind(Evaluator.LEXICAL_BINDING, lexical)) {
            while (reader.skipToForm()) {
                start = reader.position();
                Object value = lisp.evaluator().evalTopLevel(reader.read(), scope);
                if (eachValue != null) eachValue.accept(value);
            }
        } catch (LispError error) {
            long line = 1;
            for (long i = 0; i < start; i++) if (source.charAt(i) == '\n') line++;
            if (file != null) error.notePlace(file, line);
            throw error;
        }
    }

    /** Loads a file to its end whatever fails, and tells {@code failed} of each failure and the line of its form. */
    public void loadPastErrors(String file, ObjLongConsumer<Throwable> failed) {
        loadFile(file, failed);
    }

    /** Leaves each macro call until it is reached, since most of a bundled file never is. */
    private void evalLazily(CharSource source) {
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Scope scope = Scope.top(true).with(List.of());
        while (reader.skipToForm()) lisp.evaluator().eval(reader.read(), scope, new Object[] {NIL});
    }

    /** Whether the first line, or the second after a #! line, turns lexical binding on. */
    public static boolean asksForLexicalBinding(CharSource source) {
        StringBuilder line = new StringBuilder();
        for (long i = 0; i < Math.min(source.size(), 4096); i++) {
            if (source.charAt(i) != '\n') line.appendCodePoint(Chars.toJava(source.charAt(i)));
            else if (line.indexOf("#!") == 0) line.setLength(0);
            else break;
        }
        int setting = line.indexOf("lexical-binding:");
        return setting >= 0
                && line.lastIndexOf("-*-", setting) >= 0
                && !line.substring(setting + "lexical-binding:".length())
                        .strip()
                        .startsWith("nil");
    }

    private void loadFile(String file, @Nullable ObjLongConsumer<Throwable> failed) {
        int depth = 0;
        for (Load outer : loads) if (outer.file().equals(file)) depth++;
        if (depth >= MAX_RECURSIVE_LOADS) throw LispError.signal("error", "Recursive load", file);
        LispString source = files.get().read(file);
        Load load = new Load(file);
        loads.add(load);
        try (Restore name = lisp.bind(LOAD_FILE_NAME, file);
                Restore progress = lisp.bind(LOAD_IN_PROGRESS, T);
                Restore items = lisp.bind(LoadHistory.CURRENT, list(file))) {
            if (failed == null) evalAll(source, asksForLexicalBinding(source), file, null);
            else new TolerantEvaluation(lisp, source, failed).run(asksForLexicalBinding(source));
            history.record(file);
        } finally {
            loads.remove(loads.size() - 1);
        }
        if (lisp.isTrue(AfterLoad.WAITING)) features.get().finish(load);
        lisp.runHook(AFTER_LOAD_FUNCTIONS, file);
    }

    private @Nullable String locate(String name, boolean noSuffix, boolean mustSuffix, Object path) {
        boolean isAbsolute = name.startsWith("/") || name.startsWith("~");
        for (Object directory : isAbsolute ? new Object[] {NIL} : toArray(path)) {
            String file = files.get().absolute(name, directory);
            if (!noSuffix && files.get().isLoadable(file + SUFFIX)) return file + SUFFIX;
            if ((!mustSuffix || name.endsWith(SUFFIX)) && files.get().isLoadable(file)) return file;
        }
        return null;
    }

    static String withoutSuffix(String file) {
        return file.endsWith(SUFFIX) ? file.substring(0, file.length() - SUFFIX.length()) : file;
    }
}
