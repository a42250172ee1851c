package stipple.core.minibuffer;

import static stipple.core.file.system.DirectoryListings_Calls.fileNameAllCompletions;
import static stipple.core.file.system.FileNameParts_Calls.fileNameAsDirectory;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.substituteInFileName;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.FileNameShadow_Calls.rfnEshadowSetupMinibuffer;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.minibuffer.completion.CompletionTables;

/** Reading the names of files, buffers, commands and variables. */
final class NameReading {
    /** The file names that were read, newest first. */
    @Defvar
    static final String FILE_HISTORY = "file-name-history";
    /** The buffer names that were read, newest first. */
    @Defvar
    static final String BUFFER_HISTORY = "buffer-name-history";
    /** Non-nil makes the completion of file names ignore case. */
    @Defvar
    static final String FILE_IGNORE_CASE = "read-file-name-completion-ignore-case";
    /** Non-nil makes the completion of buffer names ignore case. */
    @Defvar
    static final String BUFFER_IGNORE_CASE = "read-buffer-completion-ignore-case";
    /** Non-nil starts the minibuffer with the directory when a file name is read. */
    @Defvar("t")
    static final String INSERT_DIRECTORY = "insert-default-directory";

    /** The function that does the work of `read-file-name'. */
    @Defvar("read-file-name-default")
    static final String FILE_FUNCTION = "read-file-name-function";

    /** A function that does the work of `read-buffer', or nil. */
    @Defvar
    static final String BUFFER_FUNCTION = "read-buffer-function";

    private final Lisp lisp;
    private final Buffers buffers;

    private final MinibufferSetup setup;

    NameReading(Lisp lisp, Buffers buffers, MinibufferSetup setup) {
        this.lisp = lisp;
        this.buffers = buffers;

        this.setup = setup;
    }

    /**
     * Read a file name after PROMPT, starting in DIRECTORY with the text INITIAL. If that is accepted unchanged, return
     * the first of DEFAULTS, or else the visited file. MUST-MATCH is as in `completing-read'. Only names that satisfy
     * PREDICATE are offered.
     */
    @Defun
    Object readFileName(
            Object prompt, @Opt Object directory, Object defaults, Object mustMatch, Object initial, Object predicate) {
        Object function =
                lisp.isTrue(FILE_FUNCTION) ? lisp.value(FILE_FUNCTION) : lisp.intern("read-file-name-default");
        return lisp.funcall(function, prompt, directory, defaults, mustMatch, initial, predicate);
    }

    /** Do as `read-file-name' says, in the minibuffer. */
    @Defun
    Object readFileNameDefault(
            Object prompt,
            @Nullable String directory,
            Object defaults,
            Object mustMatch,
            @Nullable String initial,
            Object predicate) {
        Object base = toLisp(
                expandFileName(lisp, toText(directory == null ? lisp.value(Buffers.DEFAULT_DIRECTORY) : directory)));
        Object fallback = defaults != NIL
                ? defaults
                : initial != null ? toLisp(expandFileName(lisp, initial, base)) : lisp.value(Buffers.FILE_NAME);
        List<Object> offered = new ArrayList<>();
        for (Object name : fallback == NIL || fallback instanceof Cons ? toList(fallback) : List.of(fallback))
            offered.add(toLisp(abbreviateFileName(lisp, toText(name))));
        String shown = lisp.isTrue(INSERT_DIRECTORY)
                ? abbreviateFileName(lisp, toText(base)).replace("$", "$$")
                : "";
        String start = shown + (initial == null ? "" : initial.replace("$", "$$"));
        Object answer;
        try (Restore inside = lisp.bind(Buffers.DEFAULT_DIRECTORY, fileNameAsDirectory(lisp, toText(base)));
                Restore reads = lisp.bind(CompletingRead.COMPLETING_FILE, T);
                Restore folding = lisp.bind(CompletionTables.IGNORE_CASE, lisp.value(FILE_IGNORE_CASE))) {
            answer = setup.around(
                    JavaFunction.running("file-name-setup", () -> {
                        lisp.setLocal(MinibufferHistory.ADD_DEFAULTS, NIL);
                        rfnEshadowSetupMinibuffer(lisp);
                    }),
                    false,
                    () -> completingRead(
                            lisp,
                            prompt,
                            lisp.intern("read-file-name-internal"),
                            predicate,
                            mustMatch,
                            cons(start, shown.codePointCount(0, shown.length())),
                            lisp.intern(FILE_HISTORY),
                            listOf(offered)));
        }
        if (!offered.isEmpty() && answer == offered.get(0)) return start.isEmpty() ? answer : LispString.of("");
        return !offered.isEmpty() && toText(answer).equals(start)
                ? offered.get(0)
                : toLisp(substituteInFileName(lisp, toText(answer)));
    }

    /** As `read-file-name' with PROMPT, DIRECTORY, DEFAULTS, MUST-MATCH and INITIAL, but for a directory. */
    @Defun
    Object readDirectoryName(
            Object prompt, @Nullable String directory, Object defaults, Object mustMatch, @Nullable String initial) {
        String base = directory == null ? lisp.textValue(Buffers.DEFAULT_DIRECTORY) : directory;
        Object fallback = defaults != NIL
                ? defaults
                : initial == null ? LispString.of(base) : toLisp(expandFileName(lisp, initial, base));
        return NameReading_Calls.readFileName(
                lisp, prompt, base, fallback, mustMatch, initial, lisp.intern("file-directory-p"));
    }

    /** The completion table of file names: do for NAME, under PREDICATE, what ACTION asks. */
    @Defun({"read-file-name-internal", "completion-file-name-table"})
    Object readFileNameInternal(String name, Object predicate, Object action) {
        int split = fileStart(name);
        Object variable = completeVariable(name, split, action);
        if (variable != NIL) return variable;
        if (isSymbol(action, "metadata")) return list(action, cons(lisp.intern("category"), lisp.intern("file")));
        if (isForm(action, "boundaries")) {
            String after = toText(cdr(action));
            return cons(
                    car(action),
                    cons(
                            name.codePointCount(0, split),
                            after.indexOf('/') < 0 ? NIL : (Object) after.codePointCount(0, after.indexOf('/'))));
        }
        // That a host has been named is no reason to connect to it.
        if (action != NIL && action != T && split == name.length() && name.endsWith(":")) return T;
        if (action != NIL && action != T)
            return name.isEmpty()
                    ? NIL
                    : lisp.funcall(
                            predicate == NIL ? lisp.intern("file-exists-p") : predicate,
                            substituteInFileName(lisp, name));
        List<Object> names =
                namesIn(name.substring(0, split), name.substring(split).replace("$$", "$"), predicate);
        if (action == T) return listOf(allCompletions(lisp, "", names));
        Object completed = tryCompletion(lisp, name.substring(split), names);
        return completed instanceof LispString ? LispString.of(name.substring(0, split) + completed) : completed;
    }

    /** Where the name's last part starts: after a slash, or after a remote prefix. */
    private int fileStart(String name) {
        int slash = name.lastIndexOf('/');
        boolean isAtRoot = slash == 0 || name.startsWith("//", slash - 1);
        if (!isAtRoot || name.indexOf(':', slash) < 0) return slash + 1;
        return Math.max(
                slash + 1,
                name.length() - fileLocalName(lisp, name.substring(slash)).length());
    }

    /** What the table answers if the name ends in the start of $VARIABLE, and else nil. */
    private Object completeVariable(String name, int fileStart, Object action) {
        int start = name.lastIndexOf('$') + 1;
        if (start <= fileStart
                || name.startsWith("$$", start - 2)
                || isSymbol(action, "metadata")
                || isSymbol(action, "lambda")) return NIL;
        List<String> variables = new ArrayList<>();
        for (Object entry : toList(lisp.value("process-environment")))
            variables.add(toText(entry).split("=", 2)[0]);
        Object completed = tryCompletion(lisp, name.substring(start), variables);
        if (completed == NIL) return NIL;
        if (isForm(action, "boundaries")) return cons(car(action), cons(name.codePointCount(0, start), 0));
        if (action == T) return listOf(allCompletions(lisp, name.substring(start), variables));
        return completed == T ? T : LispString.of(name.substring(0, start) + completed);
    }

    /** A directory that cannot be listed has no completions. Directories are always offered, since the way may lead through them. */
    private List<Object> namesIn(String typedDirectory, String start, Object predicate) {
        List<Object> names = new ArrayList<>();
        try {
            Object directory = toLisp(expandFileName(lisp, substituteInFileName(lisp, typedDirectory)));
            for (Object name : toArray(toLisp(fileNameAllCompletions(lisp, start, toText(directory)))))
                if (predicate == NIL
                        || name.toString().endsWith("/")
                        || (name.toString().endsWith(":")
                                && directory.toString().equals("/"))
                        || lisp.funcall(predicate, expandFileName(lisp, "./" + name, directory)) != NIL)
                    names.add(LispString.of(name.toString().replace("$", "$$")));
        } catch (LispError error) {
            if (!error.is(lisp, "file-error")) throw error;
        }
        return names;
    }

    /**
     * Read a buffer's name after PROMPT. An empty answer gives the first of DEFAULTS. REQUIRE-MATCH is as in
     * `completing-read'. PREDICATE gets each (NAME . BUFFER).
     */
    @Defun
    Object readBuffer(String prompt, @Opt Object defaults, Object requireMatch, Object predicate) {
        Object names = defaults instanceof Buffer buffer ? LispString.of(buffer.name()) : defaults;
        if (lisp.isTrue(BUFFER_FUNCTION))
            return predicate == NIL
                    ? lisp.funcall(lisp.value(BUFFER_FUNCTION), prompt, names, requireMatch)
                    : lisp.funcall(lisp.value(BUFFER_FUNCTION), prompt, names, requireMatch, predicate);
        Object question = names == NIL ? prompt : formatPrompt(lisp, prompt.replaceFirst(":? ?$", ""), names);
        try (Restore folding = lisp.bind(CompletionTables.IGNORE_CASE, lisp.value(BUFFER_IGNORE_CASE))) {
            return completingRead(
                    lisp,
                    question,
                    lisp.intern("internal-complete-buffer"),
                    predicate,
                    requireMatch,
                    NIL,
                    lisp.intern(BUFFER_HISTORY),
                    names);
        }
    }

    /** The completion table of buffer names: do for NAME, under PREDICATE, what ACTION asks. Hidden ones need their space. */
    @Defun
    Object internalCompleteBuffer(LispString name, Object predicate, Object action) {
        if (isSymbol(action, "metadata"))
            return list(
                    action,
                    cons(lisp.intern("category"), lisp.intern("buffer")),
                    cons(lisp.intern("cycle-sort-function"), lisp.intern("identity")));
        List<Object> entries = new ArrayList<>();
        for (Buffer buffer : buffers.all())
            if (name.length() > 0 || !buffer.name().startsWith(" ")) entries.add(cons(buffer.name(), buffer));
        return completeWithAction(lisp, action, listOf(entries), name, predicate);
    }

    /** Read the name of a command after PROMPT, and return its symbol. An empty answer gives DEFAULT-VALUE. */
    @Defun
    Object readCommand(Object prompt, @Opt Object defaultValue) {
        return readSymbol(prompt, "commandp", defaultValue);
    }

    /** Read the name of a variable after PROMPT, and return its symbol. An empty answer gives DEFAULT-VALUE. */
    @Defun
    Object readVariable(Object prompt, @Opt Object defaultValue) {
        return readSymbol(prompt, "boundp", defaultValue);
    }

    private Object readSymbol(Object prompt, String predicate, Object defaultValue) {
        Object name =
                defaultValue instanceof Symbol symbol && symbol != NIL ? LispString.of(symbol.name()) : defaultValue;
        return lisp.intern(
                toText(completingRead(lisp, prompt, lisp.value("obarray"), lisp.intern(predicate), T, NIL, NIL, name)));
    }
}
