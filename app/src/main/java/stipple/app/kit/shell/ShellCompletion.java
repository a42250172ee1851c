package stipple.app.kit.shell;

import static stipple.app.kit.comint.ComintCompletion_Calls.comintDirectory;
import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Completer_Calls.completionAtPoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.comint.ComintCompletion;
import stipple.app.kit.comint.HistoryExpansion;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;

/** Completes the word before point in a shell command: a program at the start of a command, a variable after a dollar, else a file name. */
@Feature("shell")
final class ShellCompletion {
    /** The functions that find what to complete in a shell, as `completion-at-point-functions' do. */
    @Defvar(
            "(comint-c-a-p-replace-by-expanded-history shell-environment-variable-completion shell-command-completion shell-filename-completion)")
    static final String FUNCTIONS = "shell-dynamic-complete-functions";

    /** As `comint-completion-fignore', in a shell. */
    @Defvar
    static final String IGNORED = "shell-completion-fignore";

    /** Non-nil offers only executable files as programs. */
    @Defvar("t")
    static final String ONLY_EXECUTABLE = "shell-completion-execonly";

    /** As `comint-delimiter-argument-list', in a shell. */
    @Defvar("(124 38 60 62 40 41 59)")
    static final String DELIMITERS = "shell-delimiter-argument-list";

    /** As `comint-file-name-quote-list', in a shell. */
    @Defvar("(124 38 60 62 40 41 59 32 36 42 33 34 39 96 35 92)")
    static final String QUOTED = "shell-file-name-quote-list";

    private static final Pattern VARIABLE = Pattern.compile("(?<!\\\\)\\$(\\{?)(\\w*)$");
    private static final String SEPARATORS = ";|&(`\n";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ComintCompletion completion;

    ShellCompletion(Lisp lisp, Buffers buffers, ComintCompletion completion) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.completion = completion;
    }

    /** Make completion in this buffer that of a shell. */
    @Defun
    void shellCompletionVars() {
        lisp.setLocal(ComintCompletion.FUNCTIONS, lisp.value(FUNCTIONS));
        lisp.setLocal(ComintCompletion.IGNORED, lisp.value(IGNORED));
        lisp.setLocal(ComintCompletion.QUOTED, lisp.value(QUOTED));
        lisp.setLocal(HistoryExpansion.DELIMITERS, lisp.value(DELIMITERS));
        addHook(
                lisp,
                lisp.intern("completion-at-point-functions"),
                lisp.intern("comint-completion-at-point"),
                NIL,
                true);
    }

    /** Complete the command, variable or file name before point, or list the choices. */
    @Command
    void shellDynamicComplete() {
        if (derivedModeP(lisp, lisp.intern("shell-mode")) != NIL) completionAtPoint(lisp);
        else completion.completeWith("shell-completion-at-point");
    }

    /** Complete the name of the program before point. */
    @Command
    Object shellDynamicCompleteCommand() {
        return completion.completeWith("shell-command-completion");
    }

    /** Complete the file name before point. */
    @Command
    Object shellDynamicCompleteFilename() {
        return completion.completeWith("shell-filename-completion");
    }

    /** Complete the name of the environment variable before point. */
    @Command
    Object shellDynamicCompleteEnvironmentVariable() {
        return completion.completeWith("shell-environment-variable-completion");
    }

    /** Return what the first of `shell-dynamic-complete-functions' that applies at point returns. */
    @Defun
    Object shellCompletionAtPoint() {
        return runHookWithArgsUntilSuccess(lisp, lisp.intern(FUNCTIONS));
    }

    private String line() {
        return buffers.current()
                .text(comintLineBeginningPosition(lisp), buffers.current().point());
    }

    private static int wordStart(String line) {
        int start = line.length();
        while (start > 0 && (!endsWord(line.charAt(start - 1)) || (start > 1 && line.charAt(start - 2) == '\\')))
            start--;
        return start;
    }

    /** Return the bounds and the choices for the name after a dollar before point, or nil if there is none. */
    @Defun
    Object shellEnvironmentVariableCompletion() {
        Matcher typed = VARIABLE.matcher(line());
        if (!typed.find()) return NIL;
        Set<String> choices = new TreeSet<>();
        for (Object entry : toList(lisp.value("process-environment"))) {
            String[] parts = toText(entry).split("=", 2);
            if (parts.length < 2 || !parts[0].startsWith(typed.group(2))) continue;
            boolean isDirectory = parts[1].startsWith("/") && !parts[1].contains(":") && fileDirectoryP(lisp, parts[1]);
            choices.add(parts[0] + (typed.group(1).isEmpty() ? "" : "}") + (isDirectory ? "/" : ""));
        }
        return completion.offer(typed.group(2), List.copyOf(choices));
    }

    /** Return the bounds and the choices for the program before point, or nil if a command does not start there. */
    @Defun
    Object shellCommandCompletion() {
        String line = line();
        String typed = line.substring(wordStart(line));
        String before = line.substring(0, wordStart(line)).strip();
        if (typed.contains("/") || (!before.isEmpty() && SEPARATORS.indexOf(before.charAt(before.length() - 1)) < 0))
            return NIL;
        return offer(typed, programs(ShellCompletion_Calls.shellUnquoteArgument(lisp, typed)));
    }

    /** Return the bounds and the quoted choices for the file name before point. */
    @Defun
    Object shellFilenameCompletion() {
        String line = line();
        String typed = line.substring(wordStart(line));
        String word = ShellCompletion_Calls.shellUnquoteArgument(lisp, typed);
        int slash = word.lastIndexOf('/') + 1;
        return offer(
                typed.substring(typed.lastIndexOf('/') + 1),
                completion.files(word.substring(0, slash), word.substring(slash)));
    }

    private Object offer(String typed, List<String> names) {
        return completion.offer(
                typed, names.stream().map(WordQuoting::shellQuoteArgument).toList());
    }

    /** Return WORD as a shell would read it: without its quotes, and with the values of its variables. */
    @Defun
    public String shellUnquoteArgument(String word) {
        StringBuilder plain = new StringBuilder();
        char quote = 0;
        for (int at = 0; at < word.length(); at++) {
            char c = word.charAt(at);
            boolean escaped = c == '\\'
                    && at + 1 < word.length()
                    && (quote == 0 || (quote == '"' && "$`\"\\".indexOf(word.charAt(at + 1)) >= 0));
            if (escaped) c = word.charAt(++at);
            if (!escaped && (quote == 0 ? c == '\'' || c == '"' : c == quote)) quote = quote == 0 ? c : 0;
            // To substitute-env-vars, a doubled dollar is what a quoted one is to the shell.
            else plain.append(c == '$' && (escaped || quote == '\'') ? "$$" : String.valueOf(c));
        }
        return substituteEnvVars(lisp, plain.toString());
    }

    private static boolean endsWord(char c) {
        return " \t<>=".indexOf(c) >= 0 || SEPARATORS.indexOf(c) >= 0;
    }

    private List<String> programs(String stem) {
        Set<String> found = new TreeSet<>();
        for (Object directory : toArray(lisp.value("exec-path"))) {
            String prefix = FileNames.fileNameAsDirectory(directory == NIL ? "." : toText(directory));
            for (String name : completion.files(prefix, stem))
                if (!name.endsWith("/")
                        && (!lisp.isTrue(ONLY_EXECUTABLE)
                                || fileExecutableP(lisp, comintDirectory(lisp, prefix + name)))) found.add(name);
        }
        return new ArrayList<>(found);
    }
}
