package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredBuffers_Calls.dired;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.currentBuffer;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mode.Viewing_Calls.viewFile;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.visit.VisitCommands_Calls.findAlternateFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;

/** Moving through a listing, and visiting its files. */
@Feature("dired")
final class DiredNavigation {
    /** Non-nil kills a listing when RET or ^ goes from it to another directory. */
    @Defvar
    static final String SINGLE = "dired-kill-when-opening-new-dired-buffer";

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final Buffers buffers;
    private final FileNames names;
    private final DiredLines lines;

    DiredNavigation(Lisp lisp, Buffers buffers, FileNames names, DiredLines lines, FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.lines = lines;
    }

    /** Move down COUNT lines, to the file's name. */
    @Command(
            value = "^p",
            keys = {KEY + "n", KEY + "SPC", KEY + "<remap> <next-line>"})
    void diredNextLine(long count) {
        lines.moveTo(buffers.current().lineStart(buffers.current().point(), count));
    }

    /** Move up COUNT lines, to the file's name. */
    @Command(
            value = "^p",
            keys = {KEY + "p", KEY + "S-SPC", KEY + "<remap> <previous-line>"})
    void diredPreviousLine(long count) {
        DiredNavigation_Calls.diredNextLine(lisp, -count);
    }

    /** Move to the COUNTth next directory. */
    @Command(value = "p", keys = KEY + ">")
    void diredNextDirline(long count) {
        step(
                lines.all().stream()
                        .filter(line -> fileSystems.isDirectory(names.expand(lines.requireFileOn(line))))
                        .toList(),
                count,
                "No more subdirectories");
    }

    /** Move to the COUNTth previous directory. */
    @Command(value = "p", keys = KEY + "<")
    void diredPrevDirline(long count) {
        DiredNavigation_Calls.diredNextDirline(lisp, -count);
    }

    /** Move to the COUNTth next marked file. */
    @Command(
            value = "p",
            keys = {KEY + "M-}", KEY + "* C-n"})
    void diredNextMarkedFile(long count) {
        step(
                lines.all().stream()
                        .filter(line -> lines.markOn(line) != DiredLines.NO_MARK)
                        .toList(),
                count,
                "No more marked files");
    }

    /** Move to the COUNTth previous marked file. */
    @Command(
            value = "p",
            keys = {KEY + "M-{", KEY + "* C-p"})
    void diredPrevMarkedFile(long count) {
        DiredNavigation_Calls.diredNextMarkedFile(lisp, -count);
    }

    /** Move to the line of FILE and return that position, or return nil if it is not listed. */
    @Command(value = "fGoto file: ", keys = KEY + "j")
    Object diredGotoFile(String file) {
        long line = lines.find(FileNames.directoryFileName(names.expand(file)));
        if (line == 0) return NIL;
        lines.moveTo(line);
        return buffers.current().point();
    }

    /** Visit this line's file or directory. */
    @Command(keys = {KEY + "RET", KEY + "f", KEY + "e"})
    void diredFindFile() {
        try (Restore background = lisp.bind(
                "internal--load-in-background",
                isSymbol(lisp.value("this-command"), "dired-find-file")
                        && !lisp.host().batch())) {
            String file = DiredNavigation_Calls.diredGetFileForVisit(lisp);
            Buffer listing = buffers.current();
            findFile(lisp, file);
            if (fileDirectoryP(lisp, file)) leave(listing);
        }
    }

    private void leave(Buffer listing) {
        if (lisp.isTrue(SINGLE)
                && listing != buffers.current()
                && listing.isLive()
                && listing.isTrue(DiredBuffers.DIRECTORY)) killBuffer(lisp, listing);
    }

    /** Visit the file that was clicked in EVENT. */
    @Command("e")
    void diredMouseFindFile(Object event) {
        posnSetPoint(lisp, eventStart(lisp, event));
        DiredNavigation_Calls.diredFindFile(lisp);
    }

    /** Visit this line's file or directory in another window. */
    @Command(keys = KEY + "o")
    void diredFindFileOtherWindow() {
        findFileOtherWindow(lisp, DiredNavigation_Calls.diredGetFileForVisit(lisp));
    }

    /** Visit this line's file or directory in place of this listing. */
    @Command(keys = KEY + "a")
    void diredFindAlternateFile() {
        findAlternateFile(lisp, DiredNavigation_Calls.diredGetFileForVisit(lisp));
    }

    /** Show this line's file in another window, and stay here. */
    @Command(keys = KEY + "C-o")
    void diredDisplayFile() {
        displayBuffer(lisp, findFileNoselect(lisp, DiredNavigation_Calls.diredGetFileForVisit(lisp)), T);
    }

    /** Visit this line's file in `view-mode'. */
    @Command(keys = KEY + "v")
    void diredViewFile() {
        String file = DiredNavigation_Calls.diredGetFileForVisit(lisp);
        if (!fileDirectoryP(lisp, file)) viewFile(lisp, file);
        else findFile(lisp, file);
    }

    /** Visit the file that was clicked in EVENT, in another window. */
    @Command(value = "e", keys = KEY + "<mouse-2>")
    void diredMouseFindFileOtherWindow(Object event) {
        posnSetPoint(lisp, eventStart(lisp, event));
        DiredNavigation_Calls.diredFindFileOtherWindow(lisp);
    }

    /** Return this line's file, which must exist. */
    @Defun
    String diredGetFileForVisit() {
        String file = lines.requireFileOn(lines.current());
        if (fileSystems.exists(names.expand(file))) return file;
        throw LispError.userError(
                fileSystems.isTaken(names.expand(file))
                        ? "File is a symlink to a nonexistent target"
                        : "File no longer exists; type ‘g’ to update Dired buffer");
    }

    /** List the directory above this one; with OTHER-WINDOW, in another window. */
    @Command(value = "P", keys = KEY + "^")
    void diredUpDirectory(@Opt boolean otherWindow) {
        Buffer listing = buffers.current();
        if (otherWindow) switchToBufferOtherWindow(lisp, listing);
        showInParent(diredCurrentDirectory(lisp));
        if (!otherWindow) leave(listing);
    }

    /** Do as `dired-jump' does, in another window. */
    @Command(keys = "C-x 4 C-j")
    void diredJumpOtherWindow() {
        switchToBufferOtherWindow(lisp, currentBuffer(lisp));
        DiredNavigation_Calls.diredJump(lisp);
    }

    /** List the directory of this buffer's file, with point on that file. In a listing, go up. OTHER-WINDOW uses another window, and FILE stands for the buffer's. */
    @Command(keys = "C-x C-j")
    void diredJump(@Opt boolean otherWindow, @Nullable String file) {
        if (otherWindow) switchToBufferOtherWindow(lisp, currentBuffer(lisp));
        if (file != null) showInParent(names.expand(file));
        else if (lisp.isTrue(Buffers.FILE_NAME)) showInParent(lisp.textValue(Buffers.FILE_NAME));
        else if (lisp.isTrue(DiredBuffers.DIRECTORY)) DiredNavigation_Calls.diredUpDirectory(lisp);
        else dired(lisp, NIL);
    }

    /** Put the names of the chosen files in the kill ring. With PREFIX 0 they are absolute. */
    @Command(value = "P", keys = KEY + "w")
    void diredCopyFilenameAsKill(@Opt Object prefix) {
        boolean absolute = prefix.equals(0L);
        String text = String.join(" ", lines.markedNames(absolute ? NIL : T, absolute ? NIL : prefix));
        killNew(lisp, text);
        lisp.message(text);
    }

    private void showInParent(String file) {
        if (lisp.isTrue(DiredBuffers.DIRECTORY) && DiredNavigation_Calls.diredGotoFile(lisp, file) != NIL) return;
        dired(lisp, LispString.of(FileNames.parentOf(file)));
        DiredNavigation_Calls.diredGotoFile(lisp, file);
    }

    private void step(List<Long> stops, long count, String failure) {
        long here = lines.current();
        List<Long> side = stops.stream()
                .filter(line -> count > 0 ? line > here : line < here)
                .toList();
        if (count == 0 || Math.abs(count) > side.size()) throw LispError.userError(failure);
        lines.moveTo(side.get((int) (count > 0 ? count - 1 : side.size() + count)));
    }
}
