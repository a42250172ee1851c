package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredLines.NO_MARK;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.FileQueries_Calls.fileReadableP;
import static stipple.core.file.system.FileQueries_Calls.fileRegularP;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.FileReading;
import stipple.core.file.recovery.AutoSaveNames;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileQueries;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileSystems;
import stipple.core.text.coding.Coding;

/** Marking files for a command, and flagging them for deletion. */
@Feature("dired")
final class DiredMarks {
    /** A regexp for the names of the files that `dired-flag-garbage-files' flags. */
    @Defvar("\"\\\\.\\\\(?:aux\\\\|bak\\\\|dvi\\\\|log\\\\|orig\\\\|rej\\\\|toc\\\\)\\\\'\"")
    static final String GARBAGE = "dired-garbage-files-regexp";

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final DiredLines lines;
    private final Search search;
    private final FileReading fileReading;

    DiredMarks(
            Lisp lisp,
            Buffers buffers,
            DiredLines lines,
            Search search,
            FileReading fileReading,
            FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.lines = lines;
        this.search = search;
        this.fileReading = fileReading;
    }

    /** Mark this file and move down, COUNT times; or, if INTERACTIVE, mark the files in the region. */
    @Command(
            value = "p\np",
            keys = {KEY + "m", KEY + "* m"})
    void diredMark(@Opt(1) long count, @Opt boolean interactive) {
        markLines(lines.mark(), count, interactive);
    }

    /** Unmark this file and move down, COUNT times; or, if INTERACTIVE, unmark the files in the region. */
    @Command(
            value = "p\np",
            keys = {KEY + "u", KEY + "* u"})
    void diredUnmark(@Opt(1) long count, @Opt boolean interactive) {
        markLines(NO_MARK, count, interactive);
    }

    /** Move up and unmark that file, COUNT times. */
    @Command(
            value = "p",
            keys = {KEY + "DEL", KEY + "* DEL"})
    void diredUnmarkBackward(long count) {
        markLines(NO_MARK, -count, true);
    }

    /** Flag this file for deletion and move down, COUNT times; or, if INTERACTIVE, flag the files in the region. */
    @Command(value = "p\np", keys = KEY + "d")
    void diredFlagFileDeletion(@Opt(1) long count, @Opt boolean interactive) {
        markLines(lines.flag(), count, interactive);
    }

    /** Remove all marks and flags. */
    @Command(keys = {KEY + "U", KEY + "* !"})
    void diredUnmarkAllMarks() {
        DiredMarks_Calls.diredUnmarkAllFiles(lisp, '\r');
    }

    /** Remove the marks that are the character MARK; RET means all. */
    @Command(
            value = "cRemove marks (RET means all): ",
            keys = {KEY + "M-DEL", KEY + "* ?"})
    void diredUnmarkAllFiles(int mark) {
        List<Long> marked = lines.all().stream()
                .filter(line -> mark == '\r' ? lines.markOn(line) != NO_MARK : lines.markOn(line) == mark)
                .toList();
        marked.forEach(line -> lines.setMark(line, NO_MARK));
        lisp.message(marked.size() + (marked.size() == 1 ? " mark removed" : " marks removed"));
    }

    /** Mark the unmarked files, and unmark the marked. Flags stay. */
    @Command(keys = {KEY + "t", KEY + "* t"})
    void diredToggleMarks() {
        for (long line : lines.all()) {
            if (lines.markOn(line) == lines.mark()) lines.setMark(line, NO_MARK);
            else if (lines.markOn(line) == NO_MARK && lines.isOperand(line)) lines.setMark(line, lines.mark());
        }
    }

    /** Change every mark that is the character OLD-MARK to NEW-MARK. */
    @Command(value = "cChange (old mark): \ncChange to (new mark): ", keys = KEY + "* c")
    void diredChangeMarks(int oldMark, int newMark) {
        if (newMark < ' ' || newMark > '~') throw LispError.userError("A mark must be a printing ASCII character");
        for (long line : lines.markedWith((char) oldMark))
            if (lines.isOperand(line)) lines.setMark(line, (char) newMark);
    }

    /** Mark the files whose names match REGEXP, with the character MARK if that is given. A prefix argument unmarks them. */
    @Command(
            reader = "readRegexpAndMark",
            keys = {KEY + "% m", KEY + "* %"})
    void diredMarkFilesRegexp(String regexp, @Opt Object mark) {
        markIf(
                mark == NIL
                        ? lines.mark()
                        : mark instanceof Long code && code >= ' ' ? DiredLines.toMark(mark) : NO_MARK,
                nameMatches(regexp));
    }

    List<Object> readRegexpAndMark() {
        boolean unmarks = lisp.isTrue("current-prefix-arg");
        return List.of(
                readString(lisp, (unmarks ? "Unmark" : "Mark") + " files (regexp): "),
                unmarks ? Long.valueOf(NO_MARK) : NIL);
    }

    /** Flag the files whose names match REGEXP for deletion. */
    @Command(value = "sFlag for deletion (regexp): ", keys = KEY + "% d")
    void diredFlagFilesRegexp(String regexp) {
        markIf(lines.flag(), nameMatches(regexp));
    }

    /** Mark the files whose contents match REGEXP. */
    @Command(value = "sMark files containing (regexp): ", keys = KEY + "% g")
    void diredMarkFilesContainingRegexp(String regexp) {
        markIf(lines.mark(), file -> fileRegularP(lisp, file) && fileReadableP(lisp, file) && contains(file, regexp));
    }

    /** Mark the directories; with UNMARK, unmark them. */
    @Command(value = "P", keys = KEY + "* /")
    void diredMarkDirectories(boolean unmark) {
        markIf(unmark ? NO_MARK : lines.mark(), file -> fileDirectoryP(lisp, file) && !isLink(file));
    }

    /** Mark the symbolic links; with UNMARK, unmark them. */
    @Command(value = "P", keys = KEY + "* @")
    void diredMarkSymlinks(boolean unmark) {
        markIf(unmark ? NO_MARK : lines.mark(), this::isLink);
    }

    /** Mark the executable files; with UNMARK, unmark them. */
    @Command(value = "P", keys = KEY + "* *")
    void diredMarkExecutables(boolean unmark) {
        markIf(
                unmark ? NO_MARK : lines.mark(),
                file -> fileRegularP(lisp, file) && !isLink(file) && fileExecutableP(lisp, file));
    }

    /** Mark all the files in the directory at point. */
    @Feature("dired-aux")
    @Command(keys = KEY + "* s")
    void diredMarkSubdirFiles() {
        String directory = diredCurrentDirectory(lisp);
        markIf(lines.mark(), file -> FileNames.parentOf(file).equals(directory));
    }

    /** Flag the files that `dired-garbage-files-regexp' matches for deletion. */
    @Command(keys = KEY + "% &")
    void diredFlagGarbageFiles() {
        DiredMarks_Calls.diredFlagFilesRegexp(lisp, lisp.textValue(GARBAGE));
    }

    /** Mark the files on the lines from START to END. */
    @Defun
    void diredMarkFilesInRegion(long start, long end) {
        long first = buffers.current().lineStart(buffers.current().clamp(start));
        for (long line : lines.all())
            if (line >= first && line < end && lines.isOperand(line)) lines.setMark(line, lines.mark());
    }

    /** Return the marks on the lines from START to END, as (FILE . CHARACTER). */
    @Defun
    List<Object> diredRememberMarks(long start, long end) {
        List<Object> marks = new ArrayList<>();
        for (long line : lines.all())
            if (line >= start && line < end && lines.markOn(line) != NO_MARK)
                marks.add(0, cons(lines.requireFileOn(line), (long) lines.markOn(line)));
        return marks;
    }

    /** Put back the MARKS that `dired-remember-marks' returned. */
    @Defun
    void diredMarkRemembered(List<Object> marks) {
        Map<String, Character> byFile = new HashMap<>();
        for (Object mark : marks) byFile.put(toText(car(mark)), DiredLines.toMark(cdr(mark)));
        lines.setMarks(byFile);
    }

    /** Mark the lines at whose start PREDICATE returns non-nil, and return how many changed, or nil. The message calls each a NOUN. */
    @Defun("dired--mark-if")
    Object markWhere(Object predicate, @Nullable String noun) {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        long count = 0;
        for (long line : lines.all()) {
            buffer.setPoint(line);
            if (lisp.funcall(predicate) == NIL || lines.markOn(line) == lines.mark()) continue;
            lines.setMark(line, lines.mark());
            count++;
        }
        buffer.setPoint(point);
        if (noun != null)
            lisp.message(count + " " + noun + DiredBatches.diredPluralS(count)
                    + (lines.mark() == NO_MARK ? " unmarked" : lines.mark() == lines.flag() ? " flagged" : " marked"));
        return count == 0 ? NIL : Long.valueOf(count);
    }

    /** Flag the backup files for deletion. */
    @Command(keys = KEY + "~")
    void diredFlagBackupFiles() {
        markIf(lines.flag(), file -> file.endsWith("~") && !fileDirectoryP(lisp, file));
    }

    /** Flag the auto-save files for deletion. */
    @Command(keys = KEY + "#")
    void diredFlagAutoSaveFiles() {
        markIf(
                lines.flag(),
                file -> AutoSaveNames.autoSaveFileNameP(FileNames.fileNameNondirectory(file)) != NIL
                        && !fileDirectoryP(lisp, file));
    }

    /** Show how many files are marked, and their size. */
    @Command(keys = KEY + "* N")
    void diredNumberOfMarkedFiles() {
        List<String> files = lines.filesOn(lines.markedWith(lines.mark()));
        long size = files.stream()
                .mapToLong(file -> Math.max(0, fileSystems.stamp(file).size()))
                .sum();
        lisp.message(files.size() + " marked file" + (files.size() == 1 ? "" : "s") + " ("
                + FileQueries.fileSizeHumanReadable((double) size, NIL, null, null) + " total size)");
    }

    private void markLines(char mark, long count, boolean mayUseRegion) {
        Buffer buffer = buffers.current();
        boolean inRegion = mayUseRegion && useRegionP(lisp);
        long other = inRegion ? buffer.mark().position() : buffer.lineStart(buffer.point(), count);
        long from = buffer.lineStart(Math.min(buffer.point(), other));
        long to = Math.max(inRegion ? buffer.point() : lines.current(), other);
        for (long line = from; line < to; line = buffer.lineEnd(line) + 1)
            if (lines.isOperand(line)) lines.setMark(line, mark);
        if (inRegion) deactivateMark(lisp);
        else lines.moveTo(other);
    }

    private void markIf(char mark, Predicate<String> test) {
        List<Long> found = lines.all().stream()
                .filter(line -> lines.isOperand(line) && test.test(lines.requireFileOn(line)))
                .toList();
        found.forEach(line -> lines.setMark(line, mark));
        lisp.message(found.size()
                + (found.size() == 1 ? " file " : " files ")
                + (mark == lines.flag() ? "flagged for deletion" : mark == NO_MARK ? "unmarked" : "marked"));
    }

    private Predicate<String> nameMatches(String regexp) {
        return file -> search.matches(regexp, FileNames.fileNameNondirectory(file), false);
    }

    private boolean isLink(String file) {
        return fileSymlinkP(lisp, file) != null;
    }

    private boolean contains(String file, String regexp) {
        Buffer scratch = buffers.generate(" *dired search*");
        try {
            scratch.insert(fileReading.read(file, Coding.UNDECIDED).text());
            return search.forward(scratch, search.regexp(regexp), 1, scratch.end()) != null;
        } finally {
            buffers.discard(scratch);
        }
    }
}
