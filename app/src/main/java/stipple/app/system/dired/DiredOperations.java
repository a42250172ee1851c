package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.app.system.dired.DiredNavigation_Calls.diredGotoFile;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatch;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileOperations_Calls.addNameToFile;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeEmptyFile;
import static stipple.core.file.system.FileOperations_Calls.makeSymbolicLink;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.file.system.FileOperations_Calls.setFileTimes;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.Trash_Calls.moveFileToTrash;
import static stipple.core.file.visit.Saving_Calls.setVisitedFileName;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.windowList;

import java.io.IOException;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileCopying;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.file.system.Trash;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** The commands that change the listed files. Each works on the marked files, this line's, or PREFIX lines' files. */
@Feature("dired-aux")
final class DiredOperations {
    /** Non-nil offers the directory of a listing in another window as the place to copy or move to. */
    @Defvar
    static final String DWIM_TARGET = "dired-dwim-target";

    private static final int NAMES_IN_QUESTION = 5;

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations files;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final FileCopying fileCopying;

    DiredOperations(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations files,
            DiredLines lines,
            DiredBuffers listings,
            FileCopying fileCopying,
            FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.lines = lines;
        this.listings = listings;
        this.fileCopying = fileCopying;
    }

    /** Delete the flagged files, and all that flagged directories hold, after one question. */
    @Feature("dired")
    @Command(keys = KEY + "x")
    void diredDoFlaggedDelete(@Opt boolean noMessage) {
        List<String> flagged = lines.filesOn(lines.markedWith(DiredLines.FLAG));
        if (!flagged.isEmpty()) delete(flagged);
        else if (!noMessage) lisp.message("(No deletions requested)");
    }

    /** Delete the marked files, or PREFIX files from point, after one question. */
    @Feature("dired")
    @Command(value = "P", keys = KEY + "D")
    void diredDoDelete(@Opt Object prefix) {
        delete(lines.operands(prefix));
    }

    /** Copy the marked files, or PREFIX files from point. Directories are copied with all that they hold. */
    @Command(value = "P", keys = KEY + "C")
    void diredDoCopy(@Opt Object prefix) {
        transfer("Copy", prefix, (file, copy) -> fileCopying.copyTree(file, copy, true), Map.of());
    }

    /** Rename the file, or move the marked files, or PREFIX files from point. Their buffers follow them. */
    @Command(value = "P", keys = KEY + "R")
    void diredDoRename(@Opt Object prefix) {
        Map<String, String> renamed = new HashMap<>();
        transfer("Rename", prefix, (file, target) -> rename(file, target, renamed), renamed);
    }

    /** Make symbolic links to the marked files, or to PREFIX files from point. */
    @Command(value = "P", keys = KEY + "S")
    void diredDoSymlink(@Opt Object prefix) {
        transfer("Symlink", prefix, (file, link) -> makeSymbolicLink(lisp, file, link, T), Map.of());
    }

    /** Make relative symbolic links to the marked files, or to PREFIX files from point. */
    @Feature("dired-x")
    @Command(value = "P", keys = KEY + "Y")
    void diredDoRelsymlink(@Opt Object prefix) {
        transfer(
                "RelSymLink",
                prefix,
                (file, link) -> makeSymbolicLink(lisp, fileRelativeName(lisp, file, FileNames.parentOf(link)), link, T),
                Map.of());
    }

    /** Make hard links to the marked files, or to PREFIX files from point. */
    @Command(value = "P", keys = KEY + "H")
    void diredDoHardlink(@Opt Object prefix) {
        transfer("Hardlink", prefix, (file, link) -> addNameToFile(lisp, file, link, T), Map.of());
    }

    /** Rename the marked files, or PREFIX files from point, replacing the first match of REGEXP in each name by REPLACEMENT. */
    @Command(
            value = "sRename from (regexp): \nsRename to: \nP",
            keys = {KEY + "% R", KEY + "% r"})
    void diredDoRenameRegexp(String regexp, String replacement, @Opt Object prefix) {
        renameEach(
                prefix,
                name -> stringMatch(lisp, regexp, name) == null
                        ? name
                        : toText(toLisp(replaceMatch(lisp, replacement, true, false, name))));
    }

    /** Rename the marked files, or PREFIX files from point, to upper case. */
    @Command(value = "P", keys = KEY + "% u")
    void diredUpcase(@Opt Object prefix) {
        renameEach(prefix, name -> name.toUpperCase(Locale.ROOT));
    }

    /** Rename the marked files, or PREFIX files from point, to lower case. */
    @Command(value = "P", keys = KEY + "% l")
    void diredDowncase(@Opt Object prefix) {
        renameEach(prefix, name -> name.toLowerCase(Locale.ROOT));
    }

    /** Change the permissions of the marked files, or PREFIX files from point: in octal, or as in "go-w". */
    @Command(value = "P", keys = KEY + "M")
    void diredDoChmod(@Opt Object prefix) {
        change("mode", prefix, (file, mode) -> setFileModes(lisp, file, mode));
    }

    /** Change the owner of the marked files, or PREFIX files from point. */
    @Command(value = "P", keys = KEY + "O")
    void diredDoChown(@Opt Object prefix) {
        change("owner", prefix, (file, owner) -> setAccount(file, "owner", owner));
    }

    /** Change the group of the marked files, or PREFIX files from point. */
    @Command(value = "P", keys = KEY + "G")
    void diredDoChgrp(@Opt Object prefix) {
        change("group", prefix, (file, group) -> setAccount(file, "group", group));
    }

    /** Set the times of the marked files, or PREFIX files from point, to now. */
    @Command(value = "P", keys = KEY + "T")
    void diredDoTouch(@Opt Object prefix) {
        forEach("Touch", lines.operands(prefix), file -> setFileTimes(lisp, file), Map.of());
    }

    /** Load the marked files, or PREFIX files from point, as Lisp. */
    @Command(value = "P", keys = KEY + "L")
    void diredDoLoad(@Opt Object prefix) {
        forEach("Load", lines.operands(prefix), file -> load(lisp, file, false, true, true), Map.of());
    }

    /** Make DIRECTORY, with any that it needs above it. */
    @Command(reader = "readNewDirectory", keys = KEY + "+")
    void diredCreateDirectory(String directory) {
        if (files.isTaken(directory))
            throw LispError.userError("Cannot create directory " + names.expand(directory) + ": file exists");
        makeDirectory(lisp, directory, true);
        showNew(directory);
    }

    /** Make FILE, empty, with any directories that it needs. */
    @Command("FCreate empty file: ")
    void diredCreateEmptyFile(String file) {
        makeEmptyFile(lisp, file, true);
        showNew(file);
    }

    List<Object> readNewDirectory() {
        return List.of(readFileName(lisp, "Create directory: ", diredCurrentDirectory(lisp)));
    }

    /** Makes the buffers that visit the renamed files, or files below them, visit their new names. */
    void followRenames(Map<String, String> renamed) {
        for (Buffer buffer : buffers.all()) {
            String visited = VisitedFile.nameOf(buffer);
            for (Map.Entry<String, String> move : renamed.entrySet()) {
                if (visited == null || !(visited + "/").startsWith(move.getKey() + "/")) continue;
                try (Restore current = buffers.select(buffer)) {
                    setVisitedFileName(
                            lisp,
                            move.getValue() + visited.substring(move.getKey().length()),
                            true,
                            true);
                }
            }
        }
    }

    private void rename(String file, String target, Map<String, String> renamed) {
        renameFile(lisp, file, target, T);
        renamed.put(file, target);
        followRenames(Map.of(file, target));
    }

    private void renameEach(Object prefix, UnaryOperator<String> newName) {
        Map<String, String> renamed = new HashMap<>();
        forEach(
                "Rename",
                lines.operands(prefix),
                file -> {
                    String target = expandFileName(
                            lisp, "./" + newName.apply(FileNames.fileNameNondirectory(file)), FileNames.parentOf(file));
                    if (target.equals(file)) return;
                    files.confirmReplacing(target, 1L, "rename to it");
                    rename(file, target, renamed);
                },
                renamed);
    }

    private void delete(List<String> doomed) {
        String shown = doomed.stream()
                .limit(NAMES_IN_QUESTION)
                .map(file -> lines.describe(List.of(file)))
                .collect(Collectors.joining(", "));
        if (doomed.size() > 1)
            shown = doomed.size() + " files (" + shown + (doomed.size() > NAMES_IN_QUESTION ? ", ...)" : ")");
        boolean recursive = doomed.stream()
                .anyMatch(file -> fileSystems.isDirectory(names.expand(file))
                        && fileSystems.linkTarget(names.expand(file)) == null);
        String verb = lisp.isTrue(Trash.PREFERRED) ? "Trash" : "Delete";
        if (!yesOrNoP(lisp, verb + " " + shown + (recursive ? ", and all inside? " : "? ")))
            lisp.message("(No deletions performed)");
        else
            forEach(
                    verb,
                    doomed,
                    lisp.isTrue(Trash.PREFERRED) ? file -> moveFileToTrash(lisp, file) : files::deleteTree,
                    Map.of());
    }

    private void transfer(String verb, Object prefix, BiConsumer<String, String> action, Map<String, String> renamed) {
        List<String> sources = lines.operands(prefix);
        String start = targetDirectory();
        String answer = toText(readFileName(lisp, verb + " " + lines.describe(sources) + " to: ", start, start));
        String target = expandFileName(lisp, answer, start);
        if (target.endsWith("/") && !fileExistsP(lisp, target)) {
            if (!yOrNP(lisp, "Create destination directory " + target + "? ")) return;
            makeDirectory(lisp, target, true);
        }
        boolean into = fileDirectoryP(lisp, target);
        if (!into && sources.size() > 1)
            throw LispError.userError(verb + " of several files needs a directory, which " + target + " is not");
        forEach(
                verb,
                sources,
                file -> {
                    String destination = into
                            ? FileNames.fileNameAsDirectory(target) + FileNames.fileNameNondirectory(file)
                            : target;
                    if (fileTruename(lisp, FileNames.parentOf(file))
                                    .equals(fileTruename(lisp, FileNames.parentOf(destination)))
                            && FileNames.fileNameNondirectory(file).equals(FileNames.fileNameNondirectory(destination)))
                        throw LispError.userError("The source and the destination are the same: " + file);
                    files.confirmReplacing(destination, 1L, "overwrite it");
                    action.accept(file, destination);
                },
                renamed);
    }

    private String targetDirectory() {
        for (Object window : toArray(lisp.isTrue(DWIM_TARGET) ? toLisp(windowList(lisp)) : NIL)) {
            if (toLisp(windowBuffer(lisp, window)) instanceof Buffer other
                    && other != buffers.current()
                    && other.isTrue(DiredBuffers.DIRECTORY)) return toText(other.value(Buffers.DEFAULT_DIRECTORY));
        }
        return diredCurrentDirectory(lisp);
    }

    private void change(String attribute, Object prefix, BiConsumer<String, String> action) {
        List<String> chosen = lines.operands(prefix);
        String value = toText(readString(lisp, "Change " + attribute + " of " + lines.describe(chosen) + " to: "))
                .strip();
        if (value.isEmpty()) throw LispError.userError("No " + attribute + " specified");
        forEach("Change " + attribute, chosen, file -> action.accept(file, value), Map.of());
    }

    private void setAccount(String file, String attribute, String name) {
        try {
            fileSystems.setAccount(names.expand(file), name, attribute.equals("owner"));
        } catch (UserPrincipalNotFoundException e) {
            throw LispError.userError("No such " + attribute + ": " + name);
        } catch (IOException e) {
            throw FileErrors.of("Changing " + attribute, e, file);
        }
    }

    /** One file's failure does not stop the rest. */
    private void forEach(String verb, List<String> chosen, Consumer<String> action, Map<String, String> renamed) {
        List<String> failures = new ArrayList<>();
        try {
            for (String file : chosen) {
                lisp.pollQuit();
                try {
                    action.accept(file);
                } catch (LispError error) {
                    if (!error.is(lisp, "error")) throw error;
                    failures.add(error.message(lisp));
                }
            }
        } finally {
            listings.refreshAll(renamed);
        }
        String total = chosen.size() + (chosen.size() == 1 ? " file" : " files");
        if (!failures.isEmpty())
            throw LispError.userError(verb + " failed for " + failures.size() + " of " + total + ": "
                    + String.join(
                            "; ", failures.stream().limit(NAMES_IN_QUESTION).toList()));
        lisp.message(verb + ": " + total + " done");
    }

    private void showNew(String file) {
        listings.refreshAll(Map.of());
        diredGotoFile(lisp, file);
    }
}
