package stipple.app.kit.comint;

import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.core.buffer.MatchData_Calls.setMatchData;
import static stipple.core.file.system.DirectoryListings_Calls.fileNameAllCompletions;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Completer_Calls.completionAtPoint;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.os.FileSystems;

/** Completion in the input of a conversation, above all of file names. */
@Feature("comint")
public final class ComintCompletion {
    /** The functions that find what to complete in a conversation, as `completion-at-point-functions' do. */
    @Defvar("(comint-c-a-p-replace-by-expanded-history comint-filename-completion)")
    public static final String FUNCTIONS = "comint-dynamic-complete-functions";

    /** Non-nil adds a space to a completed file and a slash to a directory. A pair of strings gives the suffixes for a directory and a file. */
    @Defvar("t")
    public static final String SUFFIX = "comint-completion-addsuffix";

    /** The endings of the file names that completion leaves out, unless only such match. */
    @Defvar
    public static final String IGNORED = "comint-completion-fignore";

    /** What is put before an absolute file name that the program uses, such as the name of its host. */
    @Defvar("\"\"")
    public static final String PREFIX = "comint-file-name-prefix";

    /** The characters of a file name in input, as between the brackets of a regexp. */
    @Defvar("\"[]~/A-Za-z0-9+@:_.$#%,={}-\"")
    public static final String CHARACTERS = "comint-file-name-chars";

    /** The characters that get a backslash before them in a file name. */
    @Defvar
    public static final String QUOTED = "comint-file-name-quote-list";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Hooks hooks;
    private final Search search;
    private final FileSystems fileSystems;

    ComintCompletion(Lisp lisp, Buffers buffers, Hooks hooks, Search search, FileSystems fileSystems) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.hooks = hooks;
        this.search = search;
        this.fileSystems = fileSystems;
    }

    /** Return what the first of `comint-dynamic-complete-functions' that applies at point returns. */
    @Defun
    Object comintCompletionAtPoint() {
        return hooks.runHookWithArgsUntilSuccess(lisp.intern(FUNCTIONS));
    }

    /** Complete the input before point. */
    @Command
    Object comintDynamicComplete() {
        return completeWith("comint-completion-at-point");
    }

    /** Complete the file name before point. */
    @Command
    Object comintDynamicCompleteFilename() {
        return completeWith("comint-filename-completion");
    }

    /** Completes from one of the kind of `completion-at-point-functions'. */
    public Object completeWith(String source) {
        try (Restore sources = lisp.bind("completion-at-point-functions", list(lisp.intern(source)))) {
            return toLisp(completionAtPoint(lisp));
        }
    }

    /** Return the word around point that is made of CHARACTERS, of characters after a backslash and of those beyond ASCII, or nil. Set the match data to it. */
    @Defun
    @Nullable
    String comintWord(String characters) {
        Buffer buffer = buffers.current();
        long start = wordStart(characters);
        long end = buffer.point();
        while (end < buffer.end() && belongs(characters, buffer.charAfter(end))) end++;
        if (start == end) return null;
        setMatchData(lisp, list(new Marker(buffer, start, false), new Marker(buffer, end, false)));
        return buffer.text(start, end);
    }

    private long wordStart(String characters) {
        Buffer buffer = buffers.current();
        long floor = comintLineBeginningPosition(lisp);
        long start = buffer.point();
        while (start > floor) {
            if (start - 1 > floor && buffer.charBefore(start - 1) == '\\') start -= 2;
            else if (belongs(characters, buffer.charBefore(start))) start--;
            else break;
        }
        return start;
    }

    private boolean belongs(String characters, int c) {
        // A closing bracket stands for itself only at the start of a set.
        return c > 127
                || search.matches(
                        "[" + (characters.startsWith("[]") ? "][" + characters.substring(2) : characters) + "]",
                        Character.toString(c),
                        false);
    }

    /** Return the file name around point, or nil. */
    @Defun
    @Nullable
    String comintMatchPartialFilename() {
        return ComintCompletion_Calls.comintWord(lisp, lisp.textValue(CHARACTERS));
    }

    /** Return NAME with a backslash before each character of `comint-file-name-quote-list'. */
    @Defun
    String comintQuoteFilename(String name) {
        List<Object> quoted = toList(lisp.value(QUOTED));
        StringBuilder result = new StringBuilder();
        for (char c : name.toCharArray())
            result.append(quoted.contains((long) c) ? "\\" : "").append(c);
        return result.toString();
    }

    /** Return NAME without the backslashes that quote its characters. */
    @Defun
    String comintUnquoteFilename(String name) {
        return lisp.isTrue(QUOTED) ? name.replaceAll("(?s)\\\\(.)", "$1") : name;
    }

    /** Return NAME with the values of the environment variables in it. */
    @Defun
    String comintSubstituteInFileName(String name) {
        return substituteEnvVars(lisp, name);
    }

    /** Return the editor's name for the DIRECTORY that the program names. */
    @Defun
    public String comintDirectory(String directory) {
        if (!directory.startsWith("/") && !directory.startsWith("~")) return expandFileName(lisp, directory);
        String prefix = lisp.textValue(PREFIX);
        return expandFileName(
                lisp,
                (prefix.isEmpty() ? fileSystems.remotePrefix(lisp.textValue(Buffers.DEFAULT_DIRECTORY)) : prefix)
                        + directory);
    }

    /** Return the bounds and the choices for the file name before point, as `completion-at-point-functions' wants. */
    @Defun
    Object comintFilenameCompletion() {
        Buffer buffer = buffers.current();
        String typed = buffer.text(wordStart(lisp.textValue(CHARACTERS)), buffer.point());
        if (typed.isEmpty()) return NIL;
        int slash = typed.lastIndexOf('/') + 1;
        List<String> names = files(
                plain(typed.substring(0, slash)),
                ComintCompletion_Calls.comintUnquoteFilename(lisp, typed.substring(slash)));
        return offer(
                typed.substring(slash),
                names.stream()
                        .map(name -> ComintCompletion_Calls.comintQuoteFilename(lisp, name))
                        .toList());
    }

    private String plain(String typed) {
        return ComintCompletion_Calls.comintUnquoteFilename(
                lisp, ComintCompletion_Calls.comintSubstituteInFileName(lisp, typed.replace("\\$", "$$")));
    }

    /** The names in the directory that start with the stem, sorted. Those of directories end in a slash. */
    public List<String> files(String directory, String stem) {
        String expanded = ComintCompletion_Calls.comintDirectory(lisp, directory);
        if (!fileAccessibleDirectoryP(lisp, expanded)) return List.of();
        List<String> all = toList(toLisp(fileNameAllCompletions(lisp, stem, expanded))).stream()
                .map(Values::toText)
                .filter(name -> !stem.isEmpty() || !name.startsWith("."))
                .sorted()
                .toList();
        List<Object> endings = toList(lisp.value(IGNORED));
        List<String> wanted = all.stream()
                .filter(name -> endings.stream().noneMatch(ending -> name.endsWith(toText(ending))))
                .toList();
        return wanted.isEmpty() ? all : wanted;
    }

    /** Offers the choices for the text before point. A finished one gets the suffix of a file or a directory. */
    public Object offer(String typed, List<String> choices) {
        Buffer buffer = buffers.current();
        return list(
                buffer.point() - typed.codePointCount(0, typed.length()),
                buffer.point(),
                choices,
                lisp.intern(":exit-function"),
                new JavaFunction("comint-completion-done", arguments -> {
                    if (isSymbol(arguments[1], "finished")) addSuffix(buffer);
                    return NIL;
                }));
    }

    private void addSuffix(Buffer buffer) {
        Object suffixes = lisp.value(SUFFIX);
        boolean isDirectory = buffer.charBefore(buffer.point()) == '/';
        if (isDirectory) buffer.delete(buffer.point() - 1, buffer.point());
        if (suffixes instanceof Cons pair) buffer.insert(toText(isDirectory ? pair.car : pair.cdr));
        else if (suffixes != NIL) buffer.insert(isDirectory ? "/" : " ");
    }

    /** Replace the file name around point by its absolute form, and complete it. */
    @Command("*")
    void comintReplaceByExpandedFilename() {
        String name = ComintCompletion_Calls.comintMatchPartialFilename(lisp);
        if (name == null) return;
        long start = wordStart(lisp.textValue(CHARACTERS));
        String absolute = ComintCompletion_Calls.comintQuoteFilename(lisp, expandFileName(lisp, plain(name)));
        buffers.current().delete(start, start + name.codePointCount(0, name.length()));
        buffers.current().insert(absolute);
        ComintCompletion_Calls.comintDynamicCompleteFilename(lisp);
    }

    /** List the names that the file name before point could be completed to. */
    @Command
    void comintDynamicListFilenameCompletions() {
        String name = plain(buffers.current()
                .text(wordStart(lisp.textValue(CHARACTERS)), buffers.current().point()));
        int slash = name.lastIndexOf('/') + 1;
        List<String> names = files(name.substring(0, slash), name.substring(slash));
        if (names.isEmpty()) lisp.message("No completions");
        else ComintCompletion_Calls.comintDynamicListCompletions(lisp, listOf(names), name.substring(slash));
    }

    /** List the COMPLETIONS, sorted, in *Completions*. A choice takes the place of COMMON, the text before point. */
    @Defun
    void comintDynamicListCompletions(Object completions, @Nullable String common) {
        String stem = common == null ? "" : common;
        long point = buffers.current().point();
        Object sorted =
                listOf(toList(completions).stream().map(Values::toText).sorted().toList());
        lisp.eval(list(
                lisp.intern("with-output-to-temp-buffer"),
                "*Completions*",
                list(lisp.intern("display-completion-list"), list(lisp.intern("quote"), sorted))));
        buffers.getOrCreate("*Completions*")
                .setLocal(
                        "completion-base-position",
                        list(buffers.current().clamp(point - stem.codePointCount(0, stem.length())), point));
    }

    /** Complete STUB, the text before point, from the list CANDIDATES. Return nil, `sole', `partial' or `listed'. */
    @Defun
    Object comintDynamicSimpleComplete(String stub, Object candidates) {
        List<String> fitting = toList(candidates).stream()
                .map(Values::toText)
                .filter(name -> name.startsWith(stub))
                .distinct()
                .toList();
        if (fitting.isEmpty()) return NIL;
        String common = toLisp(tryCompletion(lisp, stub, listOf(fitting))) instanceof LispString longer
                ? longer.toString()
                : stub;
        buffers.current().insert(common.substring(stub.length()));
        if (fitting.size() == 1) {
            addSuffix(buffers.current());
            return lisp.intern("sole");
        }
        if (!common.equals(stub)) return lisp.intern("partial");
        ComintCompletion_Calls.comintDynamicListCompletions(lisp, listOf(fitting), stub);
        return lisp.intern("listed");
    }
}
