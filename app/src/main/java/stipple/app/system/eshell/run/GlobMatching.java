package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileQueries_Calls.fileInDirectoryP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Conversions.toLisp;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileSystems;

/** Finds the files that a pattern names. In a pattern, a backslash quotes the next character. */
@Feature("eshell")
final class GlobMatching {
    /** Non-nil lets wildcards match names that start with a dot. */
    @Defvar
    static final String DOT_FILES = "eshell-glob-include-dot-files";

    /** Non-nil makes patterns ignore case. */
    @Defvar
    static final String IGNORE_CASE = "eshell-glob-case-insensitive";

    private static final Pattern WILD = Pattern.compile("[*?]|\\[.+]|\\(.*\\|.*\\)");
    private static final Pattern QUOTED = Pattern.compile("\\\\(.)", Pattern.DOTALL);
    private static final Map<String, String> CLASSES = Map.of(
            "alpha",
            "\\p{L}",
            "digit",
            "0-9",
            "alnum",
            "\\p{L}0-9",
            "upper",
            "\\p{Lu}",
            "lower",
            "\\p{Ll}",
            "space",
            "\\s",
            "punct",
            "\\p{Punct}",
            "xdigit",
            "\\p{XDigit}");

    private final Lisp lisp;
    private final FileSystems files;
    private final FileNames names;

    GlobMatching(Lisp lisp, FileSystems files, FileNames names) {
        this.lisp = lisp;
        this.files = files;
        this.names = names;
    }

    static String quote(String text) {
        return text.replaceAll("[\\\\*?\\[\\]()|#~^]", "\\\\$0");
    }

    static boolean isWild(String pattern) {
        return WILD.matcher(QUOTED.matcher(pattern).replaceAll("x")).find();
    }

    private static String unquote(String pattern) {
        return QUOTED.matcher(pattern).replaceAll("$1");
    }

    /** Sorted; the names of folders end in a slash. */
    List<String> matches(String pattern) {
        Set<String> found = new TreeSet<>();
        String machine =
                toLisp(fileRemoteP(lisp, pattern)) instanceof LispString prefix && pattern.startsWith(prefix.toString())
                        ? prefix.toString()
                        : "";
        walk(machine, List.of(pattern.substring(machine.length()).split("/", -1)), found);
        // A file's own tilde must not be taken for the home folder.
        return found.stream()
                .map(name -> name.startsWith("~") ? "./" + name : name)
                .toList();
    }

    private String absolute(String name) {
        return names.expand(name.isEmpty() || name.startsWith("~") ? "./" + name : name);
    }

    private void walk(String folder, List<String> steps, Set<String> found) {
        String step = steps.get(0);
        List<String> rest = steps.subList(1, steps.size());
        if (!isWild(step)) {
            String name = folder + unquote(step);
            if (!rest.isEmpty()) walk(name + "/", rest, found);
            else if (!name.isEmpty() && files.isTaken(absolute(name))) found.add(name);
            return;
        }
        boolean recursive = !rest.isEmpty() && (step.equals("**") || step.equals("***"));
        if (recursive) walk(folder, rest, found);
        Predicate<String> wanted = matcher(step);
        for (DirectoryEntry entry : entries(folder)) {
            if (!wanted.test(entry.name())) continue;
            String name = folder + entry.name();
            boolean linked = entry.status().isLink() && files.isDirectory(absolute(name));
            boolean isFolder = entry.status().isDirectory() || linked;
            if (rest.isEmpty()) found.add(isFolder ? name + "/" : name);
            else if (isFolder && !recursive) walk(name + "/", rest, found);
            else if (isFolder
                    && (!linked || (step.equals("***") && !fileInDirectoryP(lisp, absolute(folder), absolute(name)))))
                walk(name + "/", steps, found);
        }
    }

    private List<DirectoryEntry> entries(String folder) {
        try {
            return files.list(absolute(folder), lisp::pollQuit);
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    private Predicate<String> matcher(String step) {
        String[] halves = step.split("(?<=[^\\\\\\[])~(?=[^\\]])", 2);
        Pattern included = compile(halves[0]);
        Pattern excluded = halves.length > 1 ? compile(halves[1]) : null;
        boolean hidden = step.startsWith(".") || lisp.isTrue(DOT_FILES);
        return name -> (hidden || !name.startsWith("."))
                && !name.equals(".")
                && !name.equals("..")
                && included.matcher(name).matches()
                && (excluded == null || !excluded.matcher(name).matches());
    }

    private Pattern compile(String glob) {
        StringBuilder regex = new StringBuilder();
        int open = 0;
        for (int at = 0; at < glob.length(); at++) {
            char c = glob.charAt(at);
            int close = c == '[' ? setEnd(glob, at) : -1;
            if (c == '\\' && at + 1 < glob.length()) regex.append(literal(glob.charAt(++at)));
            else if (c == '*') regex.append(regex.toString().endsWith(".*") ? "" : ".*");
            else if (c == '?') regex.append('.');
            else if (close > 0) {
                regex.append(set(glob.substring(at + 1, close)));
                at = close;
            } else if (c == '#' && at > 0 && glob.charAt(at - 1) != '*') {
                boolean some = glob.startsWith("##", at);
                regex.append(some ? '+' : '*');
                if (some) at++;
            } else if (c == '(' || (open > 0 && (c == ')' || c == '|'))) {
                open += c == '(' ? 1 : c == ')' ? -1 : 0;
                regex.append(c);
            } else regex.append(literal(c));
        }
        try {
            return Pattern.compile(
                    regex.toString(),
                    Pattern.DOTALL | (lisp.isTrue(IGNORE_CASE) ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0));
        } catch (PatternSyntaxException malformed) {
            throw LispError.error("Malformed pattern: " + glob);
        }
    }

    private static int setEnd(String glob, int start) {
        for (int at = start + 2; at < glob.length(); at++) {
            if (glob.charAt(at) == '\\') at++;
            else if (glob.charAt(at) == ']' && !glob.substring(start + 1, at).matches(".*\\[:[a-z]+:")) return at;
        }
        return -1;
    }

    private static String set(String members) {
        boolean negated = members.length() > 1 && (members.startsWith("^") || members.startsWith("!"));
        StringBuilder regex = new StringBuilder(negated ? "[^" : "[");
        String rest = unquote(members.substring(negated ? 1 : 0));
        for (int at = 0; at < rest.length(); at++) {
            int end = rest.startsWith("[:", at) ? rest.indexOf(":]", at + 2) : -1;
            String named = end < 0 ? null : CLASSES.get(rest.substring(at + 2, end));
            regex.append(named != null ? named : rest.charAt(at) == '-' ? "-" : literal(rest.charAt(at)));
            if (named != null) at = end + 1;
        }
        return regex + "]";
    }

    private static String literal(char c) {
        return c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
    }
}
