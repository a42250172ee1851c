package stipple.app.develop.compile;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;

/** Makes the commands of searches. A regexp or a wildcard reaches the shell only quoted. */
@Feature("grep")
final class GrepTemplates {
    /** The names of the directories that `rgrep' does not enter. */
    @Defvar("(\".git\" \".hg\" \".svn\" \".bzr\" \"CVS\" \"RCS\" \"_darcs\")")
    static final String IGNORED_DIRECTORIES = "grep-find-ignored-directories";

    /** Wildcards for the files that `rgrep' and `lgrep' leave out. They never search binary files. */
    @Defvar("(\"*~\" \"#*#\" \".#*\")")
    static final String IGNORED_FILES = "grep-find-ignored-files";

    /** Non-nil has grep end the name of a hit's file with a null character, so that it may hold colons. */
    @Defvar("t")
    static final String USES_NULL = "grep-use-null-filename-separator";

    /** The program that searches. */
    @Defvar("\"grep\"")
    static final String GREP = "grep-program";

    /** The program that lists the files of a tree. */
    @Defvar("\"find\"")
    static final String FIND = "find-program";

    /** The command of `lgrep', as `grep-expand-template' takes it. Nil means one that suits the system's grep. */
    @Defvar
    static final String TEMPLATE = "grep-template";

    /** The command of `rgrep', as `grep-expand-template' takes it. Nil means one that suits the system's grep. */
    @Defvar
    static final String FIND_TEMPLATE = "grep-find-template";

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final SynchronousProcesses programs;

    GrepTemplates(Lisp lisp, FileSystems fileSystems, SynchronousProcesses programs) {
        this.lisp = lisp;
        this.fileSystems = fileSystems;
        this.programs = programs;
    }

    /** Give `grep-template' and `grep-find-template' values that suit the system's grep, where they have none. */
    @Defun
    void grepComputeDefaults() {
        if (lisp.isTrue(TEMPLATE) && lisp.isTrue(FIND_TEMPLATE)) return;
        boolean full = choosesFiles();
        String search = full ? " <C> -nHI " + nullOption() + "-e <R>" : " <C> -nH -e <R>";
        if (!lisp.isTrue(TEMPLATE))
            lisp.set(TEMPLATE, lisp.textValue(GREP) + (full ? " <X> -d skip" : "") + search + " -- <F>");
        if (!lisp.isTrue(FIND_TEMPLATE))
            lisp.set(
                    FIND_TEMPLATE,
                    lisp.textValue(FIND) + " -H <D> <X> -type f <F> -exec " + lisp.textValue(GREP) + search
                            + " \\{\\} +");
    }

    /** Return the command with which `rgrep' looks for REGEXP in the files that match the wildcards FILES, under DIRECTORY or else here. */
    @Defun
    String rgrepDefaultCommand(String regexp, String files, Object directory) {
        Object pruned = listOf(GrepTemplates_Calls.rgrepFindIgnoredDirectories(lisp, directory));
        String top = directory == NIL ? "." : WordQuoting.shellQuoteArgument(toText(directory));
        if (!lisp.isTrue(FIND_TEMPLATE)) {
            // Grep can leave out a directory only by its last name.
            boolean simple =
                    toList(pruned).stream().noneMatch(name -> toText(name).contains("/"));
            return simple && choosesFiles()
                    ? byGrep("-r" + options("--exclude-dir=", pruned), files, regexp, top)
                    : byFind(top, pruned, files, regexp);
        }
        return GrepTemplates_Calls.grepExpandTemplate(
                lisp,
                lisp.textValue(FIND_TEMPLATE),
                regexp,
                anyName(wildcards(files)),
                top,
                pruning(pruned) + " ! -type d " + anyName(ignoredFiles()) + " -prune -o");
    }

    String forOneDirectory(String regexp, String files) {
        if (!lisp.isTrue(TEMPLATE))
            return choosesFiles() ? byGrep("-s -d skip", files, regexp, "./*") : byFind(".", list("*"), files, regexp);
        // Here the shell is to expand the wildcards, and nothing else.
        String patterns =
                files.strip().replaceAll("[^\\w\\s*?\\[\\]./-]", "\\\\$0").replaceAll("\\s+", " ");
        return GrepTemplates_Calls.grepExpandTemplate(
                lisp,
                lisp.textValue(TEMPLATE),
                regexp,
                patterns,
                NIL,
                options("--exclude=", ignoredFiles()).strip());
    }

    /** Return the names of the directories that a search of DIRECTORY does not enter. */
    @Defun
    List<Object> rgrepFindIgnoredDirectories(Object directory) {
        return applicable(IGNORED_DIRECTORIES, directory);
    }

    private Object ignoredFiles() {
        return listOf(applicable(IGNORED_FILES, NIL));
    }

    /** An element may be a pair of a predicate, which gets the directory, and a name. */
    private List<Object> applicable(String variable, Object directory) {
        List<Object> names = new ArrayList<>();
        for (Object entry : toList(lisp.value(variable))) {
            if (!(entry instanceof Cons pair)) names.add(entry);
            else if (lisp.funcall(pair.car, directory == NIL ? lisp.value(Buffers.DEFAULT_DIRECTORY) : directory)
                    != NIL) names.add(pair.cdr);
        }
        return names;
    }

    private String nullOption() {
        return lisp.isTrue(USES_NULL) ? "--null " : "";
    }

    private static Object wildcards(String files) {
        return listOf(List.of(files.strip().split("\\s+")));
    }

    private String pattern(String regexp) {
        return (foldsCase(regexp) ? "-i " : "") + "-e " + WordQuoting.shellQuoteArgument(regexp);
    }

    /** BusyBox's grep lacks the options for that. */
    private boolean choosesFiles() {
        String directory = lisp.textValue(Buffers.DEFAULT_DIRECTORY);
        try (Restore root = lisp.bind(Buffers.DEFAULT_DIRECTORY, fileSystems.remotePrefix(directory) + "/")) {
            return programs.run(
                            List.of(lisp.textValue(GREP), "--null", "--include=*", "x", "/dev/null"),
                            Rope.empty(),
                            null,
                            unusedOutput -> {})
                    .equals(1L);
        }
    }

    private String byGrep(String scope, String files, String regexp, String where) {
        return lisp.textValue(GREP) + " --color=auto -nHI " + nullOption() + scope
                + options("--include=", wildcards(files)) + options("--exclude=", ignoredFiles()) + " "
                + pattern(regexp) + " " + where;
    }

    private String byFind(String top, Object pruned, String files, String regexp) {
        return lisp.textValue(FIND) + " " + top + " " + pruning(pruned) + " -type f " + anyName(wildcards(files))
                + options("! -name ", ignoredFiles())
                // A search without a match would otherwise seem to have failed.
                + " -exec sh -c '" + lisp.textValue(GREP) + " \"$@\"; [ $? -le 1 ]' sh -nH " + pattern(regexp)
                + " {} +";
    }

    private static String pruning(Object directories) {
        return "-type d \\( -name ''" + options("-o -path \\*/", directories) + " \\) -prune -o";
    }

    private static String anyName(Object wildcards) {
        return "\\( -name ''" + options("-o -name ", wildcards) + " \\)";
    }

    private static String options(String option, Object values) {
        return toList(values).stream()
                .map(value -> " " + option + WordQuoting.shellQuoteArgument(toText(value)))
                .collect(Collectors.joining());
    }

    /**
     * Return the command TEMPLATE with REGEXP, quoted, for <R>, FILES for <F>, DIRECTORY for <D>, EXCLUDED for <X>,
     * /dev/null for <N>, and for <C> the options of case and colour followed by the list OPTIONS.
     */
    @Defun
    String grepExpandTemplate(
            String template,
            @Nullable String regexp,
            @Nullable String files,
            @Nullable String directory,
            @Nullable String excluded,
            Object options) {
        List<String> all = new ArrayList<>();
        if (foldsCase(Objects.requireNonNullElse(regexp, ""))) all.add("-i");
        if (lisp.isTrue(GrepMode.HIGHLIGHT)) all.add("--color=auto");
        for (Object option : toList(options)) all.add(toText(option));
        return Pattern.compile("<[CDFNRX]>")
                .matcher(template)
                .replaceAll(place -> Matcher.quoteReplacement(
                        switch (place.group().charAt(1)) {
                            case 'C' -> String.join(" ", all);
                            case 'D' -> Objects.requireNonNullElse(directory, ".");
                            case 'F' -> Objects.requireNonNullElse(files, "");
                            case 'N' -> "/dev/null";
                            case 'R' -> WordQuoting.shellQuoteArgument(Objects.requireNonNullElse(regexp, ""));
                            default -> Objects.requireNonNullElse(excluded, "");
                        }));
    }

    private boolean foldsCase(String regexp) {
        return lisp.isTrue(Search.CASE_FOLD)
                && regexp.replaceAll("\\\\.", "").codePoints().noneMatch(Character::isUpperCase);
    }
}
