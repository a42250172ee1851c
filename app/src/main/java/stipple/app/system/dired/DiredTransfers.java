package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileOperations_Calls.addNameToFile;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeSymbolicLink;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.windowList;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileCopying;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Gives the listed files new names: by copying, moving or linking them. */
@Feature("dired-aux")
final class DiredTransfers {
    /** Non-nil offers the directory of a listing in another window as the place to copy or move to. */
    @Defvar
    static final String DWIM_TARGET = "dired-dwim-target";

    /** Whether directories are copied with all that they hold: `always', nil for never, or any other value to ask. */
    @Feature("dired")
    @Defvar("always")
    static final String RECURSIVE = "dired-recursive-copies";

    /** Non-nil gives a copy the time of its original. */
    @Feature("dired")
    @Defvar("t")
    static final String KEEP_TIME = "dired-copy-preserve-time";

    /** Whether a missing directory to copy or move into is made: `always', `ask', or nil for never. */
    @Defvar("ask")
    static final String CREATE_DIRECTORIES = "dired-create-destination-dirs";

    /** The mark that a copy gets: a character, t for its original's, or nil. */
    @Feature("dired")
    @Defvar("67")
    static final String COPY_MARK = "dired-keep-marker-copy";

    /** The mark that a renamed file gets: a character, t for the one it had, or nil. */
    @Feature("dired")
    @Defvar("t")
    static final String RENAME_MARK = "dired-keep-marker-rename";

    /** The mark that a new hard link gets: a character, t for its original's, or nil. */
    @Feature("dired")
    @Defvar("72")
    static final String HARDLINK_MARK = "dired-keep-marker-hardlink";

    /** The mark that a new symbolic link gets: a character, t for its original's, or nil. */
    @Feature("dired")
    @Defvar("89")
    static final String SYMLINK_MARK = "dired-keep-marker-symlink";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations files;
    private final FileCopying copying;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final DiredBatches batches;
    private final DiredOperations operations;

    DiredTransfers(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations files,
            FileCopying copying,
            DiredLines lines,
            DiredBuffers listings,
            DiredBatches batches,
            DiredOperations operations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.copying = copying;
        this.lines = lines;
        this.listings = listings;
        this.batches = batches;
        this.operations = operations;
    }

    /** Copy the marked files, or PREFIX files from point. Directories are copied with all that they hold. */
    @Command(value = "P", keys = KEY + "C")
    void diredDoCopy(@Opt Object prefix) {
        transfer("copy", "dired-copy-file", "Copy", prefix, COPY_MARK);
    }

    /** Rename the file, or move the marked files, or PREFIX files from point. Their buffers follow them. */
    @Command(value = "P", keys = KEY + "R")
    void diredDoRename(@Opt Object prefix) {
        transfer("move", "dired-rename-file", "Rename", prefix, RENAME_MARK);
    }

    /** Make symbolic links to the marked files, or to PREFIX files from point. */
    @Command(value = "P", keys = KEY + "S")
    void diredDoSymlink(@Opt Object prefix) {
        transfer("symlink", "make-symbolic-link", "Symlink", prefix, SYMLINK_MARK);
    }

    /** Make relative symbolic links to the marked files, or to PREFIX files from point. */
    @Feature("dired-x")
    @Command(value = "P", keys = KEY + "Y")
    void diredDoRelsymlink(@Opt Object prefix) {
        transfer("relsymlink", "dired-make-relative-symlink", "RelSymLink", prefix, SYMLINK_MARK);
    }

    /** Make hard links to the marked files, or to PREFIX files from point. */
    @Command(value = "P", keys = KEY + "H")
    void diredDoHardlink(@Opt Object prefix) {
        transfer("hardlink", "dired-hardlink", "Hardlink", prefix, HARDLINK_MARK);
    }

    /** Rename the marked files, or PREFIX files from point, replacing the first match of REGEXP in each name by REPLACEMENT. */
    @Command(
            value = "sRename from (regexp): \nsRename to: \nP",
            keys = {KEY + "% R", KEY + "% r"})
    void diredDoRenameRegexp(String regexp, String replacement, @Opt Object prefix) {
        createBeside("dired-rename-file", "Rename", prefix, RENAME_MARK, replacing(regexp, replacement));
    }

    /** Copy files to the names that `dired-do-rename-regexp' would give them, with REGEXP, REPLACEMENT and PREFIX. */
    @Command(value = "sCopy from (regexp): \nsCopy to: \nP", keys = KEY + "% C")
    void diredDoCopyRegexp(String regexp, String replacement, @Opt Object prefix) {
        createBeside("dired-copy-file", "Copy", prefix, COPY_MARK, replacing(regexp, replacement));
    }

    /** Make hard links of the names that `dired-do-rename-regexp' would give, with REGEXP, REPLACEMENT and PREFIX. */
    @Command(value = "sHardLink from (regexp): \nsHardLink to: \nP", keys = KEY + "% H")
    void diredDoHardlinkRegexp(String regexp, String replacement, @Opt Object prefix) {
        createBeside("dired-hardlink", "Hardlink", prefix, HARDLINK_MARK, replacing(regexp, replacement));
    }

    /** Make symbolic links of the names that `dired-do-rename-regexp' would give, with REGEXP, REPLACEMENT and PREFIX. */
    @Command(value = "sSymLink from (regexp): \nsSymLink to: \nP", keys = KEY + "% S")
    void diredDoSymlinkRegexp(String regexp, String replacement, @Opt Object prefix) {
        createBeside("make-symbolic-link", "Symlink", prefix, SYMLINK_MARK, replacing(regexp, replacement));
    }

    /** Rename the marked files, or PREFIX files from point, to upper case. */
    @Command(value = "P", keys = KEY + "% u")
    void diredUpcase(@Opt Object prefix) {
        createBeside("dired-rename-file", "Rename", prefix, RENAME_MARK, name -> name.toUpperCase(Locale.ROOT));
    }

    /** Rename the marked files, or PREFIX files from point, to lower case. */
    @Command(value = "P", keys = KEY + "% l")
    void diredDowncase(@Opt Object prefix) {
        createBeside("dired-rename-file", "Rename", prefix, RENAME_MARK, name -> name.toLowerCase(Locale.ROOT));
    }

    /** Copy FILE to COPY; a directory as `dired-recursive-copies' says. OK-IF-EXISTS is as for `copy-file'. */
    @Defun
    void diredCopyFile(String file, String copy, Object okIfExists) {
        if (fileDirectoryP(lisp, file)
                && fileSymlinkP(lisp, file) == null
                && !isSymbol(lisp.value(RECURSIVE), "always")
                && !(lisp.isTrue(RECURSIVE) && yesOrNoP(lisp, "Recursive copies of " + file + "? ")))
            throw LispError.signal("file-error", "Copying", "Is a directory", file);
        files.confirmReplacing(copy, okIfExists, "copy to it");
        copying.copyTree(file, copy, lisp.isTrue(KEEP_TIME));
    }

    /** Rename FILE to NEW-NAME, and have its buffers follow. OK-IF-EXISTS is as for `rename-file'. */
    @Defun
    void diredRenameFile(String file, String newName, Object okIfExists) {
        renameFile(lisp, file, newName, okIfExists);
        String old = FileNames.directoryFileName(names.expand(file));
        operations.followRenames(Map.of(
                old, names.expand(newName) + (newName.endsWith("/") ? FileNames.fileNameNondirectory(old) : "")));
    }

    /** Give FILE the second name LINK. OK-IF-EXISTS is as for `add-name-to-file'. */
    @Defun
    void diredHardlink(String file, String link, @Opt Object okIfExists) {
        addNameToFile(lisp, file, link, okIfExists);
    }

    /** Make LINK a symbolic link to FILE, by a relative name. OK-IF-EXISTS is as for `make-symbolic-link'. */
    @Feature("dired-x")
    @Defun
    void diredMakeRelativeSymlink(String file, String link, @Opt Object okIfExists) {
        makeSymbolicLink(lisp, fileRelativeName(lisp, file, FileNames.parentOf(names.expand(link))), link, okIfExists);
    }

    /** Return the directory to offer as the place to copy or move to. See `dired-dwim-target'. */
    @Defun
    String diredDwimTargetDirectory() {
        for (Object window : toArray(lisp.isTrue(DWIM_TARGET) ? toLisp(windowList(lisp)) : NIL)) {
            if (toLisp(windowBuffer(lisp, window)) instanceof Buffer other
                    && other != buffers.current()
                    && other.isTrue(DiredBuffers.DIRECTORY)) return toText(other.value(Buffers.DEFAULT_DIRECTORY));
        }
        return diredCurrentDirectory(lisp);
    }

    /**
     * Ask where the marked files, or PREFIX files from point, are to go, and call `dired-create-files' with CREATOR, VERB and MARK.
     * VERB-FOR-ONE, if given, is the verb for a single file.
     */
    @Defun
    void diredDoCreateFiles(
            Object unusedOperation,
            Object creator,
            String verb,
            Object prefix,
            @Opt Object mark,
            @Nullable String verbForOne) {
        List<String> sources = lines.operands(prefix);
        String said = sources.size() == 1 && verbForOne != null ? verbForOne : verb;
        String start = DiredTransfers_Calls.diredDwimTargetDirectory(lisp);
        String offered = sources.size() == 1 ? start + FileNames.fileNameNondirectory(sources.get(0)) : start;
        String answer = expandFileName(
                lisp,
                toText(readFileName(lisp, said + " " + lines.describe(sources) + " to: ", start, offered)),
                start);
        String target = answer.equals(offered) ? start : answer;
        if (target.endsWith("/") && !fileExistsP(lisp, target)) {
            if (!lisp.isTrue(CREATE_DIRECTORIES)) throw LispError.userError("No such directory: " + target);
            if (!isSymbol(lisp.value(CREATE_DIRECTORIES), "always")
                    && !yOrNP(lisp, "Create destination directory " + target + "? ")) return;
            makeDirectory(lisp, target, true);
        }
        boolean into = fileDirectoryP(lisp, target);
        if (!into && sources.size() > 1)
            throw LispError.userError(verb + " of several files needs a directory, which " + target + " is not");
        DiredTransfers_Calls.diredCreateFiles(
                lisp,
                creator,
                said,
                sources,
                naming(file ->
                        into ? FileNames.fileNameAsDirectory(target) + FileNames.fileNameNondirectory(file) : target),
                mark);
    }

    /**
     * Call CREATOR for each of SOURCES with its name, its new name and whether that may be replaced, which is asked first.
     * NAMER gets a file and returns the new name, or nil to pass it over. VERB says what is done. The new files get the
     * character MARK, or with t their originals' marks.
     */
    @Defun
    void diredCreateFiles(Object creator, String verb, List<Object> sources, Object namer, @Opt Object mark) {
        Map<String, Character> before = lines.marks();
        Map<String, Character> marks = new HashMap<>();
        Map<String, String> moved = new HashMap<>();
        batches.forEach(
                verb,
                sources.stream().map(source -> names.expand(toText(source))).toList(),
                file -> {
                    Object named = lisp.funcall(namer, file);
                    if (named == NIL) return;
                    String target = names.expand(toText(named));
                    if (isSameEntry(file, target))
                        throw LispError.userError("The source and the destination are the same: " + file);
                    files.confirmReplacing(target, 1L, "overwrite it");
                    lisp.funcall(creator, file, target, files.isTaken(target));
                    if (!files.isTaken(file)) moved.put(file, target);
                    marks.put(
                            target,
                            mark == T ? before.getOrDefault(file, DiredLines.NO_MARK) : DiredLines.toMark(mark));
                },
                () -> {
                    listings.refreshAll(moved);
                    listings.inEach(() -> lines.setMarks(marks));
                });
    }

    private boolean isSameEntry(String file, String target) {
        return FileNames.fileNameNondirectory(file).equals(FileNames.fileNameNondirectory(target))
                && fileTruename(lisp, FileNames.parentOf(file)).equals(fileTruename(lisp, FileNames.parentOf(target)));
    }

    private void transfer(String operation, String creator, String verb, Object prefix, String markOption) {
        DiredTransfers_Calls.diredDoCreateFiles(
                lisp, lisp.intern(operation), lisp.intern(creator), verb, prefix, lisp.value(markOption));
    }

    private void createBeside(
            String creator, String verb, Object prefix, String markOption, UnaryOperator<String> newName) {
        DiredTransfers_Calls.diredCreateFiles(
                lisp,
                lisp.intern(creator),
                verb,
                lines.operands(prefix),
                naming(file -> {
                    String target = expandFileName(
                            lisp, "./" + newName.apply(FileNames.fileNameNondirectory(file)), FileNames.parentOf(file));
                    return target.equals(file) ? NIL : target;
                }),
                lisp.value(markOption));
    }

    private UnaryOperator<String> replacing(String regexp, String replacement) {
        return name -> stringMatch(lisp, regexp, name) == null
                ? name
                : toText(toLisp(replaceMatch(lisp, replacement, true, false, name)));
    }

    private static Object naming(Function<String, Object> newName) {
        return new JavaFunction("dired-new-name", arguments -> toLisp(newName.apply(toText(car(list(arguments))))));
    }
}
