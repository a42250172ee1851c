package stipple.app.language.ada.project;

import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Replaces ${name} in a project's values. In a command, file names are quoted so that the shell takes them as text. */
final class AdaSubstitution {
    static final String EXECUTABLE = "executable";

    /** Values that each use the next twice would otherwise fill the memory. */
    private static final int LONGEST_VALUE = 1 << 20;

    private final Lisp lisp;
    private final AdaProject project;
    private final ProcessEnvironment environment;
    private final Set<String> active = new HashSet<>();
    private String currentFile = "";

    AdaSubstitution(Lisp lisp, AdaProject project, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.project = project;
        this.environment = environment;
    }

    String plain(String text) {
        return Pattern.compile("\\$(?:\\{(\\w+)\\}|(\\w+)|\\$)").matcher(text).replaceAll(match -> {
            if (match.group().equals("$$")) return Matcher.quoteReplacement("$");
            String name = match.group(1) != null ? match.group(1) : match.group(2);
            if (match.group(1) != null && project.defines(name))
                return Matcher.quoteReplacement(nested(name, this::plain));
            String value = environment.get(name);
            if (value == null)
                throw LispError.userError(project.file() + ": " + name + " is not a project or environment variable");
            return Matcher.quoteReplacement(value);
        });
    }

    String shell(String command, String file) {
        currentFile = file;
        return shell(command);
    }

    /** Environment variables are left to the shell. */
    private String shell(String command) {
        StringBuilder result = new StringBuilder();
        String quote = "";
        for (int at = 0; at < command.length(); at++) {
            char c = command.charAt(at);
            int close = command.startsWith("${", at) ? command.indexOf('}', at) : -1;
            if (close > 0 && append(result, command.substring(at + 2, close), quote)) {
                at = close;
                continue;
            }
            result.append(c);
            if (c == '\\' && !quote.equals("'") && at + 1 < command.length()) result.append(command.charAt(++at));
            else if (quote.isEmpty() && (c == '"' || c == '\'')) quote = String.valueOf(c);
            else if (quote.equals(String.valueOf(c))) quote = "";
        }
        return result.toString();
    }

    private boolean append(StringBuilder result, String name, String quote) {
        List<String> files = name.equals(EXECUTABLE) && !project.defines(name)
                ? List.of(executable(result.toString().endsWith("./")))
                : files(name);
        if (files != null) {
            // As in -I${src_dir}, an option goes with each element of a list.
            String word = result.substring(result.lastIndexOf(" ") + 1);
            String between = word.startsWith("-") && quote.isEmpty() ? " " + word : " ";
            result.append(quote).append(quoted(files, between)).append(quote);
        } else if (project.defines(name)) {
            if (name.equals("gnatmake_opt")) result.append(gnatProjectOptions());
            result.append(nested(name, this::shell));
        }
        return files != null || project.defines(name);
    }

    private @Nullable List<String> files(String name) {
        return switch (name) {
            case "full_current" -> List.of(currentFile);
            case "current" ->
                List.of(notAnOption(FileNames.fileNameSansExtension(FileNames.fileNameNondirectory(currentFile))));
            case "main" -> List.of(notAnOption(project.main()));
            case "build_dir" -> List.of(project.buildDirectory());
            case "src_dir" -> project.sourceDirectories();
            case "obj_dir" -> project.objectDirectories();
            case "gpr_file" ->
                project.gnatProject() == null
                        ? List.of()
                        : List.of(project.gnatProject().file());
            default -> null;
        };
    }

    /** gprbuild would take a relative name to start from the project's Exec_Dir. */
    private String executable(boolean relative) {
        if (project.gnatProject() == null) return notAnOption(project.main());
        String file = project.executable();
        return relative ? fileRelativeName(lisp, file, project.buildDirectory()) : file;
    }

    private static String notAnOption(String name) {
        return name.startsWith("-") ? "./" + name : name;
    }

    /** gnatmake hands -P to gprbuild. Where there is none, it is told what the project file says instead. */
    private String gnatProjectOptions() {
        GnatProjectTree tree = project.gnatProject();
        if (tree == null) return "";
        boolean understood = !project.value("remote_machine").isEmpty() || executableFind(lisp, "gprbuild") != null;
        return quoted(understood ? List.of("-P" + tree.file()) : tree.gnatmakeOptions(), " ") + " ";
    }

    private static String quoted(List<String> words, String between) {
        return String.join(
                between, words.stream().map(WordQuoting::shellQuoteArgument).toList());
    }

    private String nested(String name, UnaryOperator<String> substitute) {
        if (!active.add(name))
            throw LispError.userError(project.file() + ": " + name + " is defined in terms of itself");
        String value = substitute.apply(project.value(name));
        active.remove(name);
        lisp.pollQuit();
        if (value.length() > LONGEST_VALUE) throw LispError.userError(project.file() + ": " + name + " is too long");
        return value;
    }
}
