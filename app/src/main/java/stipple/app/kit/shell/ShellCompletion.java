package stipple.app.kit.shell;

import static stipple.core.buffer.primitives.PointMotion_Calls.lineBeginningPosition;
import static stipple.core.file.system.DirectoryListings_Calls.fileNameAllCompletions;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.substituteEnvVars;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Completer_Calls.completionAtPoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;

/** Completes the word before point in a shell command: a program at the start of a command, else a file name. */
@Feature("shell")
final class ShellCompletion {
    private static final String SEPARATORS = ";|&(`\n";

    private final Lisp lisp;
    private final Buffers buffers;

    ShellCompletion(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Complete the command or file name before point, or list the choices. */
    @Command
    void shellDynamicComplete() {
        try (Restore sources =
                lisp.bind("completion-at-point-functions", list(lisp.intern("shell-completion-at-point")))) {
            completionAtPoint(lisp);
        }
    }

    /** Return the bounds and the quoted choices for the name before point, as `completion-at-point-functions' wants. */
    @Defun
    Object shellCompletionAtPoint() {
        Buffer buffer = buffers.current();
        String line = buffer.text(lineBeginningPosition(lisp), buffer.point());
        int start = line.length();
        while (start > 0 && (!endsWord(line.charAt(start - 1)) || (start > 1 && line.charAt(start - 2) == '\\')))
            start--;
        // To substitute-env-vars, a doubled dollar is what an escaped one is to the shell.
        String word = substituteEnvVars(
                lisp, line.substring(start).replace("\\$", "$$").replaceAll("\\\\(.)", "$1"));
        String before = line.substring(0, start).strip();
        boolean isProgram = !word.contains("/")
                && (before.isEmpty() || SEPARATORS.indexOf(before.charAt(before.length() - 1)) >= 0);
        String stem = FileNames.fileNameNondirectory(word);
        List<String> choices =
                isProgram ? programs(stem) : files(word.substring(0, word.length() - stem.length()), stem);
        int stemStart = Math.max(start, line.lastIndexOf('/') + 1);
        return list(
                buffer.point() - line.codePointCount(stemStart, line.length()),
                buffer.point(),
                choices.stream().map(WordQuoting::shellQuoteArgument).toList(),
                lisp.intern(":exit-function"),
                new JavaFunction("shell-completion-done", arguments -> {
                    if (isSymbol(arguments[1], "finished") && buffer.charBefore(buffer.point()) != '/')
                        buffer.insert(" ");
                    return NIL;
                }));
    }

    private static boolean endsWord(char c) {
        return " \t<>=".indexOf(c) >= 0 || SEPARATORS.indexOf(c) >= 0;
    }

    private List<String> programs(String stem) {
        Set<String> found = new TreeSet<>();
        for (Object directory : toArray(lisp.value("exec-path"))) {
            String prefix = FileNames.fileNameAsDirectory(directory == NIL ? "." : toText(directory));
            for (String name : files(prefix, stem))
                if (!name.endsWith("/") && fileExecutableP(lisp, prefix + name)) found.add(name);
        }
        return new ArrayList<>(found);
    }

    private List<String> files(String directory, String stem) {
        Object expanded = toLisp(expandFileName(lisp, directory));
        if (!fileAccessibleDirectoryP(lisp, toText(expanded))) return List.of();
        return toList(toLisp(fileNameAllCompletions(lisp, stem, toText(expanded)))).stream()
                .map(Values::toText)
                .filter(name -> !stem.isEmpty() || !name.startsWith("."))
                .sorted()
                .toList();
    }
}
