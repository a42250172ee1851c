package stipple.core.lisp.library;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.eval.EvalCommands_Calls.internalFileText;
import static stipple.core.edit.eval.EvalCommands_Calls.internalLoadBuffer;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.makunbound;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Builtin;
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

/** Loads Lisp files: from the directories of load-path, or else the bundled libraries. */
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

    private static final int MAX_RECURSIVE_LOADS = 4;

    private final Lisp lisp;
    private final Lazy<Features> features;
    private final Set<String> bundledLoaded = new HashSet<>();
    private final Map<Definition, String> definingFiles = new HashMap<>();
    private final List<String> loading = new ArrayList<>();

    private record Definition(Symbol name, String type) {}

    Loader(Lisp lisp, Lazy<Features> features) {
        this.lisp = lisp;
        this.features = features;
    }

    /**
     * Evaluate the Lisp file FILE, which is looked for in `load-path' unless it is absolute. With NOERROR, return nil
     * if there is none. NOMESSAGE keeps it quiet. NOSUFFIX tries only FILE itself, and MUST-SUFFIX only FILE.el.
     */
    @Defun
    public boolean load(String file, @Opt boolean noerror, boolean nomessage, boolean nosuffix, boolean mustSuffix) {
        String found = locate(file, nosuffix, mustSuffix, lisp.value(LOAD_PATH));
        if (found != null) {
            if (!nomessage) lisp.message("Loading " + found + " (source)...");
            loadFile(found);
            if (!nomessage && !lisp.host().batch()) lisp.message("Loading " + found + " (source)...done");
            return true;
        }
        String library = withoutSuffix(file);
        if (!file.contains("/") && (loadBundled(library) || Features.isBuiltIn(lisp, library))) return true;
        if (noerror) return false;
        throw LispError.signal("file-missing", "Cannot open load file", "No such file or directory", file);
    }

    /** Evaluate the Lisp file FILE. */
    @Command(name = "load-file", value = "fLoad file: ")
    boolean loadFileCommand(String file) {
        return Loader_Calls.load(lisp, absolute(file, NIL), false, false, true);
    }

    /** Evaluate the Lisp library LIBRARY, from `load-path'. */
    @Command("sLoad library: ")
    boolean loadLibrary(String library) {
        return Loader_Calls.load(lisp, library);
    }

    /** Return the file that `load' would read for LIBRARY, or nil. PATH replaces `load-path'. */
    @Defun
    @Nullable
    String locateLibrary(String library, @Opt boolean nosuffix, Object path) {
        return locate(library, nosuffix, false, path == NIL ? lisp.value(LOAD_PATH) : path);
    }

    /** Make FUNCTION load FILE when it is first called, unless it is defined. TYPE is `macro' for a macro. */
    @Defun
    Object autoload(Symbol function, LispString file, @Opt Object documentation, Object interactive, Object type) {
        if (function.function != null && !isForm(function.function, "autoload")) return NIL;
        function.setFunction(list(lisp.intern("autoload"), file, documentation, interactive, type));
        return function;
    }

    /** Return the file that defined SYMBOL, or that is to autoload it; or nil. TYPE is `defun', `defvar', `defface' or nil for any. */
    @Defun
    @Nullable
    Object symbolFile(Symbol symbol, @Opt Object type) {
        for (String each : type == NIL ? List.of("defun", "defvar", "defface") : List.of(symbolName(type))) {
            if (each.equals("defun") && autoloadp(symbol.function())) return cadr(symbol.function());
            String file = definingFiles.get(new Definition(symbol, each));
            if (file != null) return file;
        }
        return null;
    }

    /** Note that the file being loaded defines NAME, as the string TYPE says, for `symbol-file'. */
    @Defun("internal--note-definition")
    @Override
    public void noteDefinition(Symbol name, String type) {
        Definition definition = new Definition(name, type);
        if (lisp.value(LOAD_FILE_NAME) instanceof LispString file) definingFiles.put(definition, file.toString());
        else definingFiles.remove(definition);
    }

    /** Return t if OBJECT is the definition of a function that is yet to be loaded. */
    @Defun
    static boolean autoloadp(Object object) {
        return isForm(object, "autoload");
    }

    /** If DEFINITION is an autoload, load its file and return the new definition of NAME. */
    @Defun
    Object autoloadDoLoad(Object definition, @Opt Object name, boolean macroOnly) {
        if (!autoloadp(definition) || (macroOnly && nth(4, definition) == NIL)) return definition;
        loadForAutoload(toText(cadr(definition)));
        return Evaluator.indirect(name);
    }

    /** The bundled library comes first, so that a user's file of the same name cannot take built-ins away. */
    @Override
    public void loadForAutoload(String library) {
        if (!loadBundled(library)) Loader_Calls.load(lisp, library, false, true);
    }

    /** Loads a bundled library once. Returns whether there is one of this name. */
    @Override
    public boolean loadBundled(String library) {
        if (bundledLoaded.contains(library)) return true;
        String source = lisp.declarations().librarySource(library);
        if (source == null) return false;
        bundledLoaded.add(library);
        try (Restore unquittable = lisp.bind(Lisp.INHIBIT_QUIT, T);
                Restore nameless = lisp.bind(LOAD_FILE_NAME, NIL)) {
            evalAll(LispString.of(source), true, null, null);
        }
        return true;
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

    private void loadFile(String file) {
        if (Collections.frequency(loading, file) >= MAX_RECURSIVE_LOADS)
            throw LispError.signal("error", "Recursive load", file);
        LispString source = readSource(file);
        String library = withoutSuffix(file.substring(file.lastIndexOf('/') + 1));
        yieldToPackage(library);
        loading.add(file);
        Object buffer = internalLoadBuffer(lisp, source);
        try (Restore name = lisp.bind(LOAD_FILE_NAME, file);
                Restore progress = lisp.bind(LOAD_IN_PROGRESS, T)) {
            evalAll(source, asksForLexicalBinding(source), file, null);
        } finally {
            loading.remove(loading.size() - 1);
            killBuffer(lisp, buffer);
        }
        features.get().loaded(library);
        lisp.runHook(AFTER_LOAD_FUNCTIONS, file);
    }

    /** A package that replaces a built-in mode must find that mode's tables unset, or its defvars would do nothing. */
    private void yieldToPackage(String library) {
        if (!library.endsWith("-mode") || !(lisp.intern(library).function instanceof Builtin)) return;
        for (String table : List.of("-map", "-syntax-table")) makunbound(lisp, lisp.intern(library + table));
    }

    /** Plain UTF-8 is read directly, which spares a script the file layer; that decodes everything else. */
    private LispString readSource(String file) {
        if (!isAscii(file)) return toLispString(internalFileText(lisp, file));
        // Unwrapped, the stream would seek to learn the length, which a pipe refuses.
        try (InputStream in = new BufferedInputStream(new FileInputStream(file))) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            boolean plain = text.indexOf('\uFFFD') < 0
                    && text.indexOf('\r') < 0
                    && text.indexOf('\0') < 0
                    && !text.startsWith("\uFEFF");
            return plain ? LispString.of(text) : toLispString(internalFileText(lisp, file));
        } catch (IOException e) {
            throw LispError.signal(
                    "file-error",
                    "Cannot open load file",
                    new File(file).canRead() ? e.getMessage() : "Permission denied",
                    file);
        }
    }

    private @Nullable String locate(String name, boolean noSuffix, boolean mustSuffix, Object path) {
        boolean isAbsolute = name.startsWith("/") || name.startsWith("~");
        for (Object directory : isAbsolute ? new Object[] {NIL} : toArray(path)) {
            String file = absolute(name, directory);
            if (!noSuffix && isLoadable(file + ".el")) return file + ".el";
            if ((!mustSuffix || name.endsWith(".el")) && isLoadable(file)) return file;
        }
        return null;
    }

    private boolean isLoadable(String name) {
        if (!isAscii(name)) return fileExistsP(lisp, name) && !fileDirectoryP(lisp, name);
        File file = new File(name);
        return file.exists() && !file.isDirectory();
    }

    /** Only the file layer spells other names exactly in every locale. */
    private static boolean isAscii(String name) {
        for (int i = 0; i < name.length(); i++) if (name.charAt(i) >= 0x80) return false;
        return true;
    }

    private String absolute(String name, Object directory) {
        return name.startsWith("/") ? name : expandFileName(lisp, name, directory);
    }

    static String withoutSuffix(String file) {
        return file.endsWith(".el") ? file.substring(0, file.length() - ".el".length()) : file;
    }
}
