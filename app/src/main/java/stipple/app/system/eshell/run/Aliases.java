package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Eshell's aliases, and their file, which has a line "alias NAME DEFINITION" for each. */
@Feature("eshell")
public final class Aliases {
    /** The folder of Eshell's files. Nil means eshell/ in `user-emacs-directory'. */
    @Defvar
    static final String DIRECTORY = "eshell-directory-name";

    /** The file that keeps the aliases, relative to `eshell-directory-name'. Nil means that they are not kept. */
    @Defvar("\"alias\"")
    static final String FILE = "eshell-aliases-file";

    /** The aliases, each as (NAME DEFINITION). */
    @Defvar
    static final String ALIASES = "eshell-command-aliases-list";

    private static final Pattern LINE = Pattern.compile("alias\\s+(\\S+)\\s+(.+)");

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final ShellFiles text;

    Aliases(Lisp lisp, ShellJobs jobs, ShellFiles text) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.text = text;
    }

    /** The absolute name of the file that the option names, if it names one. */
    public static @Nullable String fileIn(Lisp lisp, String option) {
        if (!(lisp.value(option) instanceof LispString name)) return null;
        String folder = lisp.isTrue(DIRECTORY)
                ? lisp.textValue(DIRECTORY)
                : expandFileName(lisp, "eshell/", lisp.textValue("user-emacs-directory"));
        return expandFileName(lisp, name.toString(), folder);
    }

    public Map<String, String> all() {
        Map<String, String> all = new LinkedHashMap<>();
        for (Object alias : toList(lisp.value(ALIASES))) all.putIfAbsent(toText(car(alias)), toText(cadr(alias)));
        return all;
    }

    private void keep(Map<String, String> all) {
        lisp.set(
                ALIASES,
                listOf(all.entrySet().stream()
                        .map(alias -> list(alias.getKey(), alias.getValue()))
                        .toList()));
    }

    /** Add the aliases in `eshell-aliases-file' to those that are known. */
    @Command
    public void eshellReadAliasesList() {
        String file = fileIn(lisp, FILE);
        if (file == null) return;
        Map<String, String> all = all();
        for (String line : text.lines(file)) {
            Matcher alias = LINE.matcher(line);
            if (alias.matches()) all.put(alias.group(1), alias.group(2));
        }
        keep(all);
    }

    /** With no WORDS, list the aliases. Else make the first stand for the rest, or for nothing if it is alone. */
    @Defun(value = "eshell/alias", properties = CommandLookup.TEXTUAL)
    void alias(Object... words) {
        List<String> given = Argument.words(lisp, words);
        if (given.isEmpty()) {
            all().forEach((name, definition) -> jobs.printLine("alias " + name + " " + definition));
            return;
        }
        String name = given.get(0);
        String definition = String.join(" ", given.subList(1, given.size()));
        if (!name.matches("\\S+") || definition.contains("\n"))
            throw LispError.error("alias: a name is one word, and a definition one line");
        Map<String, String> all = all();
        if (definition.isEmpty()) all.remove(name);
        else all.put(name, definition);
        keep(all);
        String file = fileIn(lisp, FILE);
        if (file == null) return;
        // Only this alias's line changes: the others may come from another editor, or be the user's comments.
        List<String> old = text.lines(file);
        List<String> lines = new ArrayList<>(old);
        lines.removeIf(line -> line.matches("alias\\s+" + Pattern.quote(name) + "\\s.*"));
        if (!definition.isEmpty()) lines.add("alias " + name + " " + definition);
        if (!new HashSet<>(old).equals(new HashSet<>(lines))) text.writeLines(file, lines);
    }
}
