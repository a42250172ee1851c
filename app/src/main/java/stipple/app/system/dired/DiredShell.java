package stipple.app.system.dired;

import static stipple.app.kit.shell.ShellCommands_Calls.asyncShellCommand;
import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.app.kit.shell.ShellCommands_Calls.shellCommand;
import static stipple.app.system.dired.CommandGuesses_Calls.diredGuessDefault;
import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.kit.diff.FileDifferences;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Values;

/** Runs shell commands on the listed files. Their names reach the shell only quoted. */
@Feature("dired-aux")
final class DiredShell {
    private static final Pattern ALL_FILES = Pattern.compile("(?<!\\S)\\*(?!\\S)");
    private static final Pattern EACH_FILE = Pattern.compile("(?<!\\S)\\?(?!\\S)|`\\?`");

    private final Lisp lisp;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final FileNames fileNames;
    private final Lazy<FileDifferences> differences;

    DiredShell(
            Lisp lisp,
            DiredLines lines,
            DiredBuffers listings,
            FileNames fileNames,
            Lazy<FileDifferences> differences) {
        this.differences = differences;
        this.lisp = lisp;
        this.lines = lines;
        this.listings = listings;
        this.fileNames = fileNames;
    }

    /**
     * Run COMMAND on FILES, by default the marked files or PREFIX files from point. A lone * in it stands for them all.
     * Otherwise it runs for each, with the name in place of a lone ? or else at the end.
     */
    @Command(
            reader = "readCommand",
            keys = {KEY + "!", KEY + "X"})
    void diredDoShellCommand(String command, @Opt Object prefix, Object files) {
        DiredShell_Calls.diredRunShellCommand(lisp, script(command, prefix, files));
        if (lisp.isTrue(DiredBuffers.DIRECTORY)) listings.refreshAll(Map.of());
    }

    /** Like `dired-do-shell-command' with COMMAND, PREFIX and FILES, without waiting for it. */
    @Command(reader = "readCommand", keys = KEY + "&")
    void diredDoAsyncShellCommand(String command, @Opt Object prefix, Object files) {
        asyncShellCommand(lisp, script(command, prefix, files));
    }

    /** Show the differences from OTHER to this line's file. */
    @Command(value = "fDiff with: ", keys = KEY + "=")
    void diredDiff(String other) {
        differences.get().show(fileNames.expand(other), lines.requireFileOn(lines.current()));
    }

    /** Run the shell COMMAND, which has its files' names in it already. */
    @Defun
    void diredRunShellCommand(String command) {
        shellCommand(lisp, command);
    }

    /** Ask for a shell command with PROMPT, in which %s names FILES. M-n fetches the guesses of `dired-guess-default'. */
    @Defun
    Object diredReadShellCommand(String prompt, Object unusedPrefix, List<Object> files) {
        return readShellCommand(
                lisp,
                prompt.replace(
                        "%s", lines.describe(files.stream().map(Values::toText).toList())),
                NIL,
                NIL,
                diredGuessDefault(lisp, files));
    }

    /** Show what the program file says of FILE. With FOLLOW, say it of a link's target. */
    @Command(reader = "readFileHere", keys = KEY + "y")
    void diredShowFileType(String file, @Opt boolean follow) {
        shellCommand(lisp, (follow ? "file -L " : "file ") + quoted(file));
    }

    List<Object> readFileHere() {
        return List.of(lines.requireFileOn(lines.current()), lisp.value("current-prefix-arg"));
    }

    List<Object> readCommand() {
        Object prefix = lisp.value("current-prefix-arg");
        return List.of(
                DiredShell_Calls.diredReadShellCommand(lisp, "! on %s: ", prefix, lines.filesOn(lines.chosen(prefix))),
                prefix);
    }

    private String script(String command, Object prefix, Object files) {
        if (command.isBlank()) throw LispError.userError("No command specified");
        List<String> chosen = files == NIL
                ? lines.filesOn(lines.chosen(prefix))
                : toList(files).stream().map(Values::toText).toList();
        List<String> arguments = chosen.stream().map(this::quoted).toList();
        boolean inBackground = command.strip().endsWith("&");
        String template = inBackground ? command.substring(0, command.lastIndexOf('&')) : command;
        String script;
        if (ALL_FILES.matcher(template).find()) {
            if (EACH_FILE.matcher(template).find()) throw LispError.userError("A command cannot have both * and ?");
            script = fill(ALL_FILES, template, String.join(" ", arguments));
        } else {
            String each = EACH_FILE.matcher(template).find() ? template : template + " ?";
            script = arguments.stream()
                    .map(argument -> fill(EACH_FILE, each, argument))
                    .collect(Collectors.joining("\n"));
        }
        // The group keeps a name that ends in an ampersand from being taken for a request to run in the background.
        return "{ " + script + "\n}" + (inBackground ? " &" : "");
    }

    private static String fill(Pattern place, String template, String text) {
        return place.matcher(template).replaceAll(Matcher.quoteReplacement(text));
    }

    /** A name that starts with a dash would be taken for an option. */
    private String quoted(String file) {
        String name = lines.relative(file);
        return shellQuoteArgument(lisp, name.startsWith("-") ? "./" + name : name);
    }
}
