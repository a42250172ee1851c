package stipple.app.develop.compile;

import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.os.FileSystems;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;

/** Searching files with grep. What the user gives as a regexp or a wildcard reaches the shell only quoted. */
@Feature("grep")
@Provides
final class GrepCommands {
    /** Non-nil in a buffer whose messages are the hits of a search. */
    @Defvar(local = true)
    static final String LISTS_HITS = "grep--lists-hits";

    /** The command that `grep' offers. */
    @Defvar("\"grep --color=auto -nH --null -e \"")
    static final String COMMAND = "grep-command";

    /** The command that `grep-find' offers. */
    @Defvar("\"find . -type f -exec grep --color=auto -nH --null -e  \\\\{\\\\} +\"")
    static final String FIND_COMMAND = "grep-find-command";

    /** The names of the directories that `rgrep' does not enter. */
    @Defvar("(\".git\" \".hg\" \".svn\" \".bzr\" \"CVS\" \"RCS\" \"_darcs\")")
    static final String IGNORED_DIRECTORIES = "grep-find-ignored-directories";

    /** Wildcards for the files that `rgrep' and `lgrep' leave out. They never search binary files. */
    @Defvar("(\"*~\" \"#*#\" \".#*\")")
    static final String IGNORED_FILES = "grep-find-ignored-files";

    /** Pairs of a short name and the wildcards that it stands for in `rgrep' and `lgrep'. */
    @Defvar(
            "((\"all\" . \"*\") (\"el\" . \"*.el\") (\"ch\" . \"*.[ch]\") (\"cc\" . \"*.cc *.cxx *.cpp *.c++\") (\"ada\" . \"*.ad[bs]\"))")
    static final String ALIASES = "grep-files-aliases";

    /** The commands that have been given to `grep'. */
    @Defvar
    static final String HISTORY = "grep-history";

    /** The regexps that have been given to `rgrep' and `lgrep'. */
    @Defvar
    static final String REGEXP_HISTORY = "grep-regexp-history";

    /** The wildcards that have been given to `rgrep' and `lgrep'. */
    @Defvar
    static final String FILES_HISTORY = "grep-files-history";

    /** Run in the buffer of a search just before it starts. Its functions may change `process-environment'. */
    @Defvar
    static final String SETUP_HOOK = "grep-setup-hook";

    /** The buffer of the last search. */
    @Defvar
    static final String LAST_BUFFER = "grep-last-buffer";

    /** Whether modified files are saved before a search: t, nil, `ask', or a function that says so of the current buffer. */
    @Defvar("ask")
    static final String SAVE = "grep-save-buffers";

    /** Nil keeps grep from colouring the text that matched. */
    @Defvar("auto")
    static final String HIGHLIGHT = "grep-highlight-matches";

    private final Lisp lisp;
    private final SynchronousProcesses programs;
    private final FileSystems fileSystems;
    private final Caret caret;
    private final ThisCommand thisCommand;
    private final Compilations compilations;
    private final FileNames fileNames;

    GrepCommands(
            Lisp lisp,
            Caret caret,
            ThisCommand thisCommand,
            Compilations compilations,
            FileNames fileNames,
            FileSystems fileSystems,
            SynchronousProcesses programs) {
        this.programs = programs;
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
        this.compilations = compilations;
        this.fileNames = fileNames;
    }

    /** The hits of a search, with the keys of `compilation-mode'. */
    @MajorMode(value = "Grep", parent = "compilation-mode")
    void grepMode() {
        lisp.setLocal(LISTS_HITS, T);
        lisp.setLocal(Compilations.SETUP, lisp.intern("grep-process-setup"));
        lisp.setLocal(DiagnosticVisits.SCREEN_COLUMNS, NIL);
        lisp.setLocal(Diagnostics.PATTERNS, lisp.value("grep-regexp-alist"));
        lisp.set(LAST_BUFFER, caret.buffer());
        lisp.setLocal(Compilations.EXIT_MESSAGE, lisp.intern("grep-exit-message"));
    }

    /** Return the texts for the buffer and the mode line of a search that ended with STATUS, CODE and EVENT. */
    @Defun
    Object grepExitMessage(Object status, long code, LispString event) {
        long hits = CompilationState.of(caret.buffer()).counts[Diagnostic.ERROR];
        if (!isSymbol(status, "exit") || code > 1) return cons(event, code);
        if (hits == 0 && code == 1)
            return cons(LispString.of("finished with no matches found\n"), LispString.of("no match"));
        String amount = hits == 0 ? "matches" : hits == 1 ? "1 match" : hits + " matches";
        return cons(LispString.of("finished with " + amount + " found\n"), LispString.of("matched"));
    }

    List<Object> readGrep() {
        return List.of(readShellCommand(lisp, "Run grep (like this): ", lisp.value(COMMAND), lisp.intern(HISTORY)));
    }

    List<Object> readFind() {
        String command = lisp.textValue(FIND_COMMAND);
        long cursor = command.contains("-e ") ? command.indexOf("-e ") + 4 : command.length() + 1;
        return List.of(readShellCommand(
                lisp, "Run find (like this): ", cons(LispString.of(command), cursor), lisp.intern(HISTORY)));
    }

    /** Run the shell COMMAND, which lists hits as FILE:LINE:TEXT, and collect them for `next-error'. */
    @Command(reader = "readGrep")
    Buffer grep(String command) {
        return search(command, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
    }

    /** Like `grep', with a COMMAND that starts from find. */
    @Command(
            name = {"grep-find", "find-grep"},
            reader = "readFind")
    Buffer grepFind(String command) {
        return GrepCommands_Calls.grep(lisp, command);
    }

    private Buffer search(String command, String directory) {
        Object saving = lisp.value(SAVE);
        boolean asks = isSymbol(saving, "ask");
        if (saving != NIL && !(asks && lisp.host().batch()))
            saveSomeBuffers(
                    lisp,
                    !asks || !lisp.isTrue(CompileCommands.ASK_ABOUT_SAVE),
                    lisp.isFunction(saving) ? saving : NIL);
        return compilations.start(command, lisp.intern("grep-mode"), NIL, NIL, directory);
    }

    List<Object> readForTree() {
        return readSearch("Base directory: ");
    }

    List<Object> readForDirectory() {
        return readSearch("In directory: ");
    }

    /** Ask for a regexp to search for; the symbol at point is the default. */
    @Defun
    Object grepReadRegexp() {
        Object symbol = lisp.call("thing-at-point", lisp.intern("symbol"), T);
        return readString(
                lisp,
                symbol == NIL ? "Search for: " : "Search for (default " + symbol + "): ",
                NIL,
                lisp.intern(REGEXP_HISTORY),
                symbol);
    }

    /** Ask for the wildcards of the files in which REGEXP is to be sought. */
    @Defun
    Object grepReadFiles(String regexp) {
        String extension = lisp.value(Buffers.FILE_NAME) instanceof LispString file
                ? FileNames.fileNameExtension(file.toString(), false)
                : null;
        String usual = extension == null ? "all" : extension.matches("[ch]") ? "*.[ch]" : "*." + extension;
        return readString(
                lisp,
                "Search for \"" + regexp + "\" in files matching wildcard (default " + usual + "): ",
                NIL,
                lisp.intern(FILES_HISTORY),
                usual);
    }

    private List<Object> readSearch(String directoryPrompt) {
        Object regexp = GrepCommands_Calls.grepReadRegexp(lisp);
        return List.of(
                regexp,
                GrepCommands_Calls.grepReadFiles(lisp, toText(regexp)),
                readDirectoryName(lisp, directoryPrompt, NIL, lisp.value(Buffers.DEFAULT_DIRECTORY), T),
                thisCommand.prefix());
    }

    /** Search for REGEXP in the files that match the wildcards FILES, in DIRECTORY and below. With CONFIRM, edit the command first. */
    @Command(reader = "readForTree")
    Buffer rgrep(String regexp, @Nullable String files, @Nullable String directory, boolean confirm) {
        return search(true, regexp, files, directory, confirm);
    }

    /** Search for REGEXP in the files of DIRECTORY that match the wildcards FILES. With CONFIRM, edit the command first. */
    @Command(reader = "readForDirectory")
    Buffer lgrep(String regexp, @Nullable String files, @Nullable String directory, boolean confirm) {
        return search(false, regexp, files, directory, confirm);
    }

    private Buffer search(
            boolean recursive, String regexp, @Nullable String files, @Nullable String directory, boolean confirm) {
        if (regexp.isEmpty()) throw LispError.userError("There is nothing to search for");
        String wanted = files == null || files.isBlank() ? "*" : files;
        String wildcards =
                cdr(assoc(lisp, wanted, lisp.value(ALIASES))) instanceof LispString alias ? alias.toString() : wanted;

        String pattern = (foldsCase(regexp) ? "-i " : "") + "-e " + WordQuoting.shellQuoteArgument(regexp);
        Object included = listOf(List.of(wildcards.strip().split("\\s+")));
        String top = FileNames.fileNameAsDirectory(fileNames.expand(directory == null ? "." : directory));
        String command =
                choosesFiles(top) ? byGrep(recursive, included, pattern) : byFind(recursive, included, pattern);
        if (confirm) command = toText(readShellCommand(lisp, "Confirm: ", command, lisp.intern(HISTORY)));
        return search(command, top);
    }

    /** BusyBox's grep lacks the options for that. */
    private boolean choosesFiles(String directory) {
        try (Restore root = lisp.bind(Buffers.DEFAULT_DIRECTORY, fileSystems.remotePrefix(directory) + "/")) {
            return programs.run(
                            List.of("grep", "--null", "--include=*", "x", "/dev/null"),
                            Rope.empty(),
                            null,
                            unusedOutput -> {})
                    .equals(1L);
        }
    }

    private String byGrep(boolean recursive, Object included, String pattern) {
        return "grep --color=auto -nHI --null "
                + (recursive ? "-r" + options("--exclude-dir=", lisp.value(IGNORED_DIRECTORIES)) : "-s -d skip")
                + options("--include=", included)
                + options("--exclude=", lisp.value(IGNORED_FILES))
                + " " + pattern + (recursive ? " ." : " ./*");
    }

    private String byFind(boolean recursive, Object included, String pattern) {
        Object pruned = recursive ? lisp.value(IGNORED_DIRECTORIES) : list("*");
        return "find . -type d ! -name . " + anyName(pruned) + " -prune -o -type f " + anyName(included)
                + options("! -name ", lisp.value(IGNORED_FILES))
                // A search without a match would otherwise seem to have failed.
                + " -exec sh -c 'grep \"$@\"; [ $? -le 1 ]' sh -nH " + pattern + " {} +";
    }

    private static String anyName(Object wildcards) {
        return "\\( -name ''" + options("-o -name ", wildcards) + " \\)";
    }

    private static String options(String option, Object values) {
        return toList(values).stream()
                .map(value -> " " + option + WordQuoting.shellQuoteArgument(toText(value)))
                .collect(Collectors.joining());
    }

    /** The kinds of line that are hits, as in `compilation-error-regexp-alist'. */
    @Defvar
    Object grepRegexpAlist() {
        return list(
                list("^\\([^\0\n]+\\)\0\\([0-9]+\\):", 1, 2),
                list("^\\([^\0\n]*?[^\0\n 0-9][0-9]*\\):\\([1-9][0-9]*\\):", 1, 2));
    }

    /** Prepare the environment of a search, and run `grep-setup-hook'. */
    @Defun
    void grepProcessSetup() {
        // Grep colours nothing on a dumb terminal. Only the matching text is to be coloured.
        if (lisp.isTrue(HIGHLIGHT))
            lisp.set(
                    "process-environment",
                    listOf(
                            List.of("TERM=emacs-grep", "GREP_COLORS=mt=01;31:fn=:ln=:bn=:se=:sl=:cx=:ne"),
                            lisp.value("process-environment")));
        lisp.runHook(SETUP_HOOK);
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
        if (lisp.isTrue(HIGHLIGHT)) all.add("--color=auto");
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
