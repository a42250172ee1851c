package stipple.app.system.eshell;

import static stipple.app.kit.comint.ComintInput_Calls.comintLineBeginningPosition;
import static stipple.app.kit.shell.ShellCompletion_Calls.shellEnvironmentVariableCompletion;
import static stipple.app.kit.shell.ShellCompletion_Calls.shellFilenameCompletion;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;
import static stipple.core.process.Programs_Calls.execPath;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.comint.ComintCompletion;
import stipple.app.system.eshell.run.Aliases;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.LineRunner;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Values;

/** Completes commands, files, variables, buffers and Lisp symbols in Eshell's input. */
@Feature("eshell")
final class EshellCompletion {
    /** An argument, with its quotes. */
    static final Pattern WORD = Pattern.compile("(?:\\\\.|'[^']*+'|\"[^\"]*+\"|\\S)++");

    private static final Pattern BUFFER = Pattern.compile("#<(?:buffer )?+([^>]*)$");
    private static final Pattern SYMBOL = Pattern.compile("(?:^|[\\s$])\\((?:[^()]|\\([^()]*+\\))*+$");
    private static final Pattern COMMAND =
            Pattern.compile("(?:^|[;|&{])\\s*+(?:(?:sudo|time|which)\\s++)?+(\\*?)([^\\s;|&{}/$<>]*+)$");
    private static final Pattern FOLDER = Pattern.compile("(?:^|[;|&{])\\s*(?:cd|pushd|rmdir)\\s[^;|&]*$");

    private final Lisp lisp;
    private final Buffers buffers;
    private final ComintCompletion completion;
    private final Aliases aliases;

    EshellCompletion(Lisp lisp, Buffers buffers, ComintCompletion completion, Aliases aliases) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.completion = completion;
        this.aliases = aliases;
    }

    /** Return the bounds and the choices for the word before point in a command line. */
    @Defun
    Object eshellCompletionAtPoint() {
        Buffer buffer = buffers.current();
        String line = buffer.text(comintLineBeginningPosition(lisp), buffer.point());
        Matcher name = BUFFER.matcher(line);
        if (name.find())
            return completion.offer(
                    name.group(1),
                    buffers.all().stream().map(each -> each.name() + ">").toList());
        if (SYMBOL.matcher(line).find()) {
            int start = line.length();
            while (start > 0 && " \t()'`,\"".indexOf(line.charAt(start - 1)) < 0) start--;
            return completion.offer(
                    line.substring(start),
                    symbols(line.substring(start), line.startsWith("(", start - 1) ? "fboundp" : "boundp"));
        }
        Object variable = shellEnvironmentVariableCompletion(lisp);
        if (variable != NIL) return variable;
        Matcher command = COMMAND.matcher(line);
        if (command.find() && !command.group(2).startsWith("."))
            return completion.offer(
                    command.group(2),
                    commands(command.group(2), !command.group(1).isEmpty()));
        Object files = shellFilenameCompletion(lisp);
        if (FOLDER.matcher(line).find() && cddr(files) instanceof Cons choices)
            choices.car = listOf(toList(choices.car).stream()
                    .filter(file -> toText(file).endsWith("/"))
                    .toList());
        return files;
    }

    private List<String> symbols(String stem, String predicate) {
        return allCompletions(lisp, stem, lisp.value("obarray"), lisp.intern(predicate)).stream()
                .map(Values::toText)
                .toList();
    }

    /** Lisp's many functions are offered only where nothing else fits. */
    private List<String> commands(String stem, boolean onlyPrograms) {
        Set<String> found = new TreeSet<>();
        String machine = Argument.shown(lisp, toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))))
                .toString();
        List<String> path = machine.isEmpty()
                ? List.of(Argument.shown(lisp, toLisp(getenv(lisp, "PATH")))
                        .toString()
                        .split(":"))
                : Argument.words(lisp, toLisp(execPath(lisp)));
        for (String folder : path)
            for (String file : completion.files(machine + FileNames.fileNameAsDirectory(folder), stem))
                if (!file.endsWith("/")) found.add(file);
        if (onlyPrograms) return List.copyOf(found);
        found.addAll(aliases.all().keySet());
        found.addAll(LineRunner.KEYWORDS);
        for (String function : symbols("eshell/" + stem, "fboundp")) found.add(function.substring("eshell/".length()));
        found.removeIf(each -> !each.startsWith(stem));
        if (found.isEmpty())
            found.addAll(completion.files("", stem).stream()
                    .filter(file -> file.endsWith("/"))
                    .toList());
        return found.isEmpty() ? symbols(stem, "functionp") : List.copyOf(found);
    }
}
