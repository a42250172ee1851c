package stipple.app.reading.help;

import static stipple.app.reading.help.HelpTexts_Calls.documentation;
import static stipple.app.reading.help.HelpTexts_Calls.documentationProperty;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.edit.mode.LispModes_Calls.emacsLispMode;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileNameAbsoluteP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.library.BuiltInLibraries_Calls.internalBuiltInSource;
import static stipple.core.lisp.library.LoadHistory_Calls.symbolFile;
import static stipple.core.lisp.library.Loader_Calls.locateLibrary;
import static stipple.core.lisp.runtime.Calling_Calls.helpFunctionArglist;
import static stipple.core.lisp.runtime.Calling_Calls.indirectFunction;
import static stipple.core.lisp.runtime.Calling_Calls.subrp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.fboundp;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.symbolValue;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;

/** Finds the text that defines a Lisp function, variable, face or library. */
@Feature("find-func")
@Provides
final class LispDefinitions {
    /** Matches what may stand between the words of a definition. */
    @Defvar("\"\\\\(?:\\\\s-\\\\|\n\\\\|;.*\n\\\\)+\"")
    static final String SPACE = "find-function-space-re";

    /** For each type of definition, where nil is for functions: the variable with its regexp, or a function that gets the symbol and moves there. */
    @Defvar(
            "((nil . find-function-regexp) (defvar . find-variable-regexp) (defface . find-face-regexp) (feature . find-feature-regexp) (defalias . find-alias-regexp))")
    static final String REGEXPS = "find-function-regexp-alist";

    /** The directories in which the sources of libraries are sought, or nil for `load-path'. */
    @Defvar
    static final String SOURCE_PATH = "find-library-source-path";

    private static final String START = "^\\s-*(";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;

    LispDefinitions(Lisp lisp, Buffers buffers, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
    }

    /** Matches the definition of the function whose name is put for %s. */
    @Defvar
    Object findFunctionRegexp() {
        return LispString.of(START
                + "\\(?:cl-\\|ert-\\)?def\\(?:un\\|macro\\|subst\\|generic\\|method\\|alias\\|test\\|ine-[-a-z]+\\)\\*?"
                + name());
    }

    /** Matches the definition of the variable whose name is put for %s. */
    @Defvar
    Object findVariableRegexp() {
        return LispString.of(START + "def\\(?:var[-a-z]*\\|const\\|custom\\|ine-[-a-z]*minor-mode\\)" + name());
    }

    /** Matches the definition of the face whose name is put for %s. */
    @Defvar
    Object findFaceRegexp() {
        return LispString.of(START + "defface" + name());
    }

    /** Matches the place that provides the feature whose name is put for %s. */
    @Defvar
    Object findFeatureRegexp() {
        return LispString.of(START + "provide" + name());
    }

    /** Matches the definition of the alias whose name is put for %s. */
    @Defvar
    Object findAliasRegexp() {
        return LispString.of(START + "defalias" + name());
    }

    private String name() {
        return lisp.textValue(SPACE) + "['(]?%s\\(?:[ \t\n()]\\|$\\)";
    }

    /** Return the endings that the source file of a library may have. */
    @Defun
    static List<String> findLibrarySuffixes() {
        return List.of(".el", ".el.gz");
    }

    /** Return the name of the source file of LIBRARY. */
    @Defun
    String findLibraryName(String library) {
        String stem = library.replaceFirst("\\.elc?(\\.gz)?$", "");
        Object path = lisp.value(lisp.isTrue(SOURCE_PATH) ? SOURCE_PATH : "load-path");
        for (Object directory : fileNameAbsoluteP(lisp, library) ? List.<Object>of(NIL) : toList(path))
            for (String name : List.of(stem + ".el", stem + ".el.gz", library)) {
                String file = expandFileName(lisp, name, directory == NIL ? null : toText(directory));
                if (!file.endsWith(".elc") && fileRegularP(lisp, file)) return file;
            }
        String found = library.startsWith(Declaration.BUILT_IN_FOLDER) ? library : locateLibrary(lisp, stem);
        if (found == null || found.endsWith(".elc"))
            throw LispError.signal("file-error", "Can't find library", library);
        return found;
    }

    /** Null for what was not defined by loading a file. */
    @Nullable
    String fileOf(Symbol symbol, Object type) {
        Object file = symbolFile(lisp, symbol, type == NIL ? lisp.intern("defun") : type);
        if (file == NIL && type == NIL && isForm(symbol.function(), "autoload")) file = cadr(symbol.function());
        return file instanceof LispString name ? name.toString() : null;
    }

    /** Return (SYMBOL . FILE) for the function that FUNCTION stands for, after any aliases. FILE is nil if none defined it. */
    @Defun
    Object findFunctionLibrary(Symbol function) {
        Symbol real = function;
        for (Set<Symbol> seen = new HashSet<>();
                real.function() instanceof Symbol next && next != NIL && seen.add(real); ) real = next;
        return cons(real, toLisp(fileOf(real, NIL)));
    }

    /** The buffer with a library's text; for a built-in one, with as much of it as is written in Lisp. */
    Buffer bufferOf(String library) {
        String file = LispDefinitions_Calls.findLibraryName(lisp, library);
        if (!file.startsWith(Declaration.BUILT_IN_FOLDER)) return buffers.resolve(findFileNoselect(lisp, file));
        String text = internalBuiltInSource(lisp, file);
        String name = FileNames.fileNameNondirectory(file);
        return view(name, text.isEmpty() ? ";; " + name + " is built in, and written in Java.\n" : text);
    }

    private Buffer view(String name, String text) {
        Buffer buffer = buffers.getOrCreate("*built-in " + name + "*");
        if (buffer.rope().toString().equals(text)) return buffer;
        try (Restore current = buffers.select(buffer);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            buffer.insert(text);
            buffer.setPoint(1);
            emacsLispMode(lisp);
            setBufferModifiedP(lisp, NIL);
            lisp.set("buffer-read-only", T);
        }
        return buffer;
    }

    /** Return (BUFFER . POSITION) for the definition of SYMBOL in LIBRARY. TYPE is as in `find-function-regexp-alist'. POSITION is nil if it is not there. */
    @Defun
    Object findFunctionSearchForSymbol(Symbol symbol, Object type, @Nullable String library) {
        if (library == null) throw LispError.error("Don't know where `" + symbol + "' is defined");
        Buffer buffer = bufferOf(library);
        try (Restore current = buffers.select(buffer);
                Restore excursion = buffers.saveExcursion();
                Restore restriction = buffers.saveRestriction()) {
            buffer.widen();
            buffer.setPoint(1);
            Object how = cdr(assq(type, lisp.value(REGEXPS)));
            if (how instanceof Symbol variable && boundp(lisp, variable)) how = symbolValue(lisp, variable);
            if (lisp.isFunction(how))
                return cons(buffer, lisp.funcall(how, symbol) == NIL ? NIL : (Object) buffer.lineStart(buffer.point()));
            Object owner = lisp.get(symbol, "definition-name");
            String name = Regex.quote(owner == NIL ? symbol.name() : symbolName(owner));
            String anyForm = "^(\\(?:\\sw\\|\\s_\\)+" + name();
            for (String regexp : how instanceof LispString own ? List.of(own.toString(), anyForm) : List.of(anyForm)) {
                Match match = search.forward(buffer, search.regexp(regexp.replace("%s", name), false), 1, buffer.end());
                if (match != null) return cons(buffer, buffer.lineStart(match.start()));
            }
            return cons(buffer, NIL);
        }
    }

    /** Return (BUFFER . POSITION) for the definition of SYMBOL, in FILE if that is given. TYPE is nil for a function, `defvar' or `defface'. What is written in Java is described. */
    @Defun
    Object findDefinitionNoselect(Symbol symbol, Object type, @Nullable String file) {
        if (symbol == NIL) throw LispError.error("You didn't specify a symbol");
        if (type == NIL && !fboundp(lisp, symbol)) throw LispError.signal("void-function", symbol);
        Symbol real = type == NIL ? toSymbol(car(LispDefinitions_Calls.findFunctionLibrary(lisp, symbol))) : symbol;
        String library = file != null ? file : fileOf(real, type);
        boolean builtIn = library == null
                ? type == NIL && subrp(lisp, real.function())
                : library.startsWith(Declaration.BUILT_IN_FOLDER);
        Object place = builtIn && library == null
                ? NIL
                : LispDefinitions_Calls.findFunctionSearchForSymbol(lisp, real, type, library);
        return builtIn && cdr(place) == NIL ? cons(view(real.name(), outline(real, type)), 1L) : place;
    }

    private String outline(Symbol symbol, Object type) {
        String text = type == NIL
                ? documentation(lisp, symbol)
                : documentationProperty(
                        lisp,
                        symbol,
                        lisp.intern(isSymbol(type, "defface") ? "face-documentation" : "variable-documentation"));
        String arguments = type == NIL && helpFunctionArglist(lisp, symbol, T) instanceof Cons some
                ? " " + prin1ToString(lisp, some)
                : type == NIL ? " ()" : "";
        return "(" + (type == NIL ? "defun" : type) + " " + symbol + arguments + "\n  "
                + prin1ToString(lisp, Objects.requireNonNullElse(text, ""))
                + ")\n;; This is built in: the text above only describes it.\n";
    }

    /** Return (BUFFER . POSITION) for the definition of FUNCTION. */
    @Defun
    Object findFunctionNoselect(Symbol function, @Opt boolean lispOnly) {
        if (lispOnly && subrp(lisp, indirectFunction(lisp, function)))
            throw LispError.error(function + " is a built-in function");
        return LispDefinitions_Calls.findDefinitionNoselect(lisp, function, NIL);
    }

    /** Return (BUFFER . POSITION) for the definition of VARIABLE, in FILE if that is given. */
    @Defun
    Object findVariableNoselect(Symbol variable, @Nullable String file) {
        return LispDefinitions_Calls.findDefinitionNoselect(lisp, variable, lisp.intern("defvar"), file);
    }
}
