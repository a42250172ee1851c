package stipple.app.develop.compile;

import static stipple.app.develop.compile.GrepTemplates_Calls.rgrepDefaultCommand;
import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Searching files with grep. What the user gives as a regexp or a wildcard reaches the shell only quoted. */
@Feature("grep")
@Provides
final class GrepCommands {
    /** The command that `grep' offers. */
    @Defvar("\"grep --color=auto -nH --null -e \"")
    static final String COMMAND = "grep-command";

    /** The command that `grep-find' offers. */
    @Defvar("\"find . -type f -exec grep --color=auto -nH --null -e  \\\\{\\\\} +\"")
    static final String FIND_COMMAND = "grep-find-command";

    /** Pairs of a short name and the wildcards that it stands for in `rgrep' and `lgrep'. */
    @Defvar(
            "((\"all\" . \"*\") (\"el\" . \"*.el\") (\"ch\" . \"*.[ch]\") (\"cc\" . \"*.cc *.cxx *.cpp *.c++\") (\"ada\" . \"*.ad[bs]\"))")
    static final String ALIASES = "grep-files-aliases";

    /** The commands that have been given to `grep'. */
    @Defvar
    static final String HISTORY = "grep-history";

    /** The commands that have been given to `grep-find'. */
    @Defvar
    static final String FIND_HISTORY = "grep-find-history";

    /** The regexps that have been given to `rgrep' and `lgrep'. */
    @Defvar
    static final String REGEXP_HISTORY = "grep-regexp-history";

    /** The wildcards that have been given to `rgrep' and `lgrep'. */
    @Defvar
    static final String FILES_HISTORY = "grep-files-history";

    /** Whether modified files are saved before a search: t, nil, `ask', or a function that says so of the current buffer. */
    @Defvar("ask")
    static final String SAVE = "grep-save-buffers";

    private final Lisp lisp;
    private final ThisCommand thisCommand;
    private final Compilations compilations;
    private final FileNames fileNames;
    private final GrepTemplates templates;

    GrepCommands(
            Lisp lisp,
            ThisCommand thisCommand,
            Compilations compilations,
            FileNames fileNames,
            GrepTemplates templates) {
        this.lisp = lisp;
        this.thisCommand = thisCommand;
        this.compilations = compilations;
        this.fileNames = fileNames;
        this.templates = templates;
    }

    List<Object> readGrep() {
        return List.of(readShellCommand(lisp, "Run grep (like this): ", lisp.value(COMMAND), lisp.intern(HISTORY)));
    }

    List<Object> readFind() {
        Object command = lisp.value(FIND_COMMAND);
        if (command instanceof LispString text && text.toString().contains("-e "))
            command = cons(text, text.toString().lastIndexOf("-e ") + 4L);
        return List.of(readShellCommand(lisp, "Run find (like this): ", command, lisp.intern(FIND_HISTORY)));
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
        return compilations.startIn(LispString.of(directory), list(command, lisp.intern("grep-mode")));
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

    /** Like `rgrep' with REGEXP, FILES, DIRECTORY and CONFIRM, but also reads files compressed by gzip. TEMPLATE replaces `grep-find-template'. */
    @Command(
            name = {"zrgrep", "rzgrep"},
            reader = "readForTree")
    Buffer zrgrep(
            String regexp,
            @Nullable String files,
            @Nullable String directory,
            boolean confirm,
            @Nullable String template) {
        try (Restore command = lisp.bind(
                        GrepTemplates.FIND_TEMPLATE,
                        template != null
                                ? template
                                : "find -H <D> <X> -type f <F> -exec zgrep <C> -nH -e <R> \\{\\} +");
                Restore plain = lisp.bind(GrepMode.HIGHLIGHT, NIL)) {
            return GrepCommands_Calls.rgrep(lisp, regexp, files, directory, confirm);
        }
    }

    /** Set the option SYMBOL of the searches to VALUE. */
    @Defun
    void grepApplySetting(Symbol symbol, Object value) {
        setDefault(lisp, symbol, value);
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

        String top = FileNames.fileNameAsDirectory(fileNames.expand(directory == null ? "." : directory));
        String command;
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, top)) {
            command = recursive
                    ? rgrepDefaultCommand(lisp, regexp, wildcards, NIL)
                    : templates.forOneDirectory(regexp, wildcards);
        }
        if (confirm) command = toText(readShellCommand(lisp, "Confirm: ", command, lisp.intern(HISTORY)));
        return search(command, top);
    }
}
