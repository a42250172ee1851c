package stipple.app.system.listing;

import static stipple.app.develop.occur.Occur_Calls.multiOccur;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuDelete;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuMode;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuRevert;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuThisWindow;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.display.ModeLines_Calls.formatModeLine;
import static stipple.core.edit.mode.Viewing_Calls.viewMode;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.search.IsearchCommands_Calls.multiIsearchBuffers;
import static stipple.core.edit.search.IsearchCommands_Calls.multiIsearchBuffersRegexp;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The list of buffers, in which they can be visited, saved and killed. */
final class BufferMenu {
    private static final String NAME = "*Buffer List*";
    private static final String KEY = "Buffer-menu-mode-map: ";
    private static final int NAME_WIDTH = 19;
    private static final int SIZE_WIDTH = 7;
    private static final int MODE_WIDTH = 16;
    /** The columns of the marks for visiting or deleting, and for saving. */
    private static final int ACTION_COLUMN = 0;

    private static final int SAVE_COLUMN = 2;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Symbol entryProperty;
    private @Nullable Buffer origin;
    private boolean filesOnly;

    BufferMenu(Lisp lisp, Buffers buffers, Windows windows) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        entryProperty = lisp.intern("tabulated-list-id");
    }

    /**
     * The mode of the list of buffers. RET visits a buffer, d marks it to be killed and s to be saved, u takes a mark off,
     * and x does what is marked. In the first columns, . is the current buffer, % a read-only one and * a modified one.
     */
    @MajorMode(
            value = "Buffer Menu",
            name = "Buffer-menu-mode",
            parent = "special-mode",
            map = {"n = next-line", "SPC = next-line", "p = previous-line", "<follow-link> = mouse-face"})
    void bufferMenuMode() {
        lisp.set("truncate-lines", T);
        lisp.set("header-line-format", "CRM " + columns("Buffer", "Size", "Mode", "File"));
        lisp.setLocal("revert-buffer-function", lisp.intern("Buffer-menu-revert"));
        lisp.setLocal("buffer-undo-list", T);
    }

    /** Return a buffer that lists the buffers; with ONLY-FILES, those that visit files. */
    @Defun
    Buffer listBuffersNoselect(@Opt boolean onlyFiles) {
        origin = buffers.current();
        filesOnly = onlyFiles;
        Buffer menu = buffers.getOrCreate(NAME);
        try (Restore current = buffers.select(menu)) {
            BufferMenuMode(lisp);
            BufferMenuRevert(lisp);
            menu.setPoint(1);
        }
        return menu;
    }

    /** Show the list of buffers in another window; with ONLY-FILES, of those that visit files. */
    @Command(value = "P", keys = "C-x C-b")
    void listBuffers(@Opt boolean onlyFiles) {
        displayBuffer(lisp, BufferMenu_Calls.listBuffersNoselect(lisp, onlyFiles));
    }

    /** Switch to the list of buffers; with ONLY-FILES, of those that visit files. */
    @Command(
            name = {"buffer-menu", "ibuffer", "bs-show"},
            value = "P")
    void bufferMenu(@Opt boolean onlyFiles) {
        switchToBuffer(lisp, BufferMenu_Calls.listBuffersNoselect(lisp, onlyFiles));
    }

    /** Switch to the list of buffers in another window; with ONLY-FILES, of those that visit files. */
    @Command("P")
    void bufferMenuOtherWindow(@Opt boolean onlyFiles) {
        switchToBufferOtherWindow(lisp, BufferMenu_Calls.listBuffersNoselect(lisp, onlyFiles));
    }

    /** Make the list of buffers anew. */
    @Defun("Buffer-menu-revert")
    void refresh(Object... unusedRevertArguments) {
        Buffer menu = buffers.current();
        long line = menu.newlinesBetween(menu.begin(), menu.point());
        edit(() -> {
            menu.widen();
            menu.delete(1, menu.end());
            for (Buffer buffer : buffers.all())
                if (buffer != menu
                        && (buffer.isTrue(Buffers.FILE_NAME)
                                || !(filesOnly || buffer.name().startsWith(" ")))) menu.insert(describe(buffer));
        });
        menu.setPoint(menu.lineStart(1, line));
    }

    /** Switch between listing all buffers and those that visit files. */
    @Command(name = "Buffer-menu-toggle-files-only", keys = KEY + "T")
    void toggleFilesOnly() {
        filesOnly = !filesOnly;
        BufferMenuRevert(lisp);
    }

    /** Return the buffer of this line. If there is none return nil, or with ERROR-IF-NONE signal an error. */
    @Defun("Buffer-menu-buffer")
    @Nullable
    Buffer bufferOfLine(@Opt boolean errorIfNone) {
        if (errorIfNone) return bufferHere();
        return entryAt(buffers.current().point()) instanceof Buffer buffer && buffer.isLive() ? buffer : null;
    }

    private Buffer bufferHere() {
        if (!(entryAt(buffers.current().point()) instanceof Buffer buffer))
            throw LispError.userError("No buffer on this line");
        if (!buffer.isLive()) throw LispError.userError("This buffer has been killed");
        return buffer;
    }

    /** Show this line's buffer in this window. */
    @Command(
            name = "Buffer-menu-this-window",
            keys = {KEY + "RET", KEY + "f", KEY + "e"})
    void visitHere() {
        switchToBuffer(lisp, bufferHere());
    }

    /** Select this line's buffer in another window. */
    @Command(name = "Buffer-menu-other-window", keys = KEY + "o")
    void visitInOtherWindow() {
        switchToBufferOtherWindow(lisp, bufferHere());
    }

    /** Show this line's buffer in another window, and stay here. */
    @Command(name = "Buffer-menu-switch-other-window", keys = KEY + "C-o")
    void showInOtherWindow() {
        displayBuffer(lisp, bufferHere(), T);
    }

    /** Show this line's buffer alone in the frame. */
    @Command(name = "Buffer-menu-1-window", keys = KEY + "1")
    void visitAlone() {
        showAll(List.of(bufferHere()));
    }

    /** Show this line's buffer in one window, and the previous buffer in another. */
    @Command(name = "Buffer-menu-2-window", keys = KEY + "2")
    void visitBeside() {
        showAll(List.of(buffers.other(buffers.current()), bufferHere()));
    }

    /** Show this line's buffer and those marked with >, each in a window. */
    @Command(name = "Buffer-menu-select", keys = KEY + "v")
    void visitMarked() {
        Set<Buffer> chosen = new LinkedHashSet<>(List.of(bufferHere()));
        chosen.addAll(marked(ACTION_COLUMN, '>'));
        showAll(List.copyOf(chosen));
    }

    /** Show the buffer that the click EVENT is on. */
    @Command(name = "Buffer-menu-mouse-select", value = "e", keys = KEY + "<mouse-2>")
    void visitClicked(Object event) {
        mouseSetPoint(lisp, event);
        BufferMenuThisWindow(lisp);
    }

    /** Mark this line's buffer to be shown by v. */
    @Command(name = "Buffer-menu-mark", keys = KEY + "m")
    void markToShow() {
        mark(ACTION_COLUMN, ">", 1);
    }

    /** Mark COUNT buffers to be killed by x. */
    @Command(
            name = "Buffer-menu-delete",
            value = "p",
            keys = {KEY + "d", KEY + "k", KEY + "C-k"})
    void markToKill(@Opt(1) long count) {
        for (long left = Math.min(
                        Math.abs(count),
                        1
                                + buffers.current()
                                        .newlinesBetween(1, buffers.current().end()));
                left > 0;
                left--) mark(ACTION_COLUMN, "D", Long.signum(count));
    }

    /** Mark this line's buffer to be killed by x, and move up. */
    @Command(name = "Buffer-menu-delete-backwards", keys = KEY + "C-d")
    void markToKillBackwards() {
        BufferMenuDelete(lisp, -1);
    }

    /** Mark this line's buffer to be saved by x. */
    @Command(name = "Buffer-menu-save", keys = KEY + "s")
    void markToSave() {
        mark(SAVE_COLUMN, "S", 1);
    }

    /** Take the marks off this line, and move down; with BACKWARDS, up. */
    @Command(name = "Buffer-menu-unmark", value = "P", keys = KEY + "u")
    void unmark(@Opt boolean backwards) {
        mark(ACTION_COLUMN, flags(bufferHere()), backwards ? -1 : 1);
    }

    /** Move up, and take the marks off that line. */
    @Command(name = "Buffer-menu-backup-unmark", keys = KEY + "DEL")
    void unmarkAbove() {
        buffers.current().setPoint(buffers.current().lineStart(buffers.current().point(), -1));
        mark(ACTION_COLUMN, flags(bufferHere()), 0);
    }

    /** Take all marks off. */
    @Command(name = "Buffer-menu-unmark-all", keys = KEY + "U")
    void unmarkAll() {
        BufferMenuRevert(lisp);
    }

    /** Have this line's buffer count as not modified; with MODIFIED, as modified. */
    @Command(name = "Buffer-menu-not-modified", value = "P", keys = KEY + "~")
    void setNotModified(@Opt boolean modified) {
        changeBuffer("set-buffer-modified-p", bool(modified));
    }

    /** Switch whether this line's buffer is read-only. */
    @Command(name = "Buffer-menu-toggle-read-only", keys = KEY + "%")
    void toggleReadOnly() {
        changeBuffer("read-only-mode", lisp.intern("toggle"));
    }

    /** Put this line's buffer last in the list. */
    @Command(name = "Buffer-menu-bury", keys = KEY + "b")
    void bury() {
        buffers.moveToBack(bufferHere());
        BufferMenuRevert(lisp);
    }

    /** Save the buffers marked with S, then kill those marked with D. */
    @Command(name = "Buffer-menu-execute", keys = KEY + "x")
    void execute() {
        for (Buffer buffer : marked(SAVE_COLUMN, 'S')) {
            try (Restore current = buffers.select(buffer)) {
                saveBuffer(lisp);
            }
        }
        for (Buffer buffer : marked(ACTION_COLUMN, 'D')) killBuffer(lisp, buffer);
        BufferMenuRevert(lisp);
    }

    /** Visit this line's buffer in `view-mode'. */
    @Command(name = "Buffer-menu-view", keys = KEY + "V")
    void view() {
        BufferMenuThisWindow(lisp);
        viewMode(lisp, 1);
    }

    /** Search as you type through the buffers marked with m. */
    @Command(name = "Buffer-menu-isearch-buffers", keys = KEY + "M-s a C-s")
    void searchMarked() {
        multiIsearchBuffers(lisp, marked(ACTION_COLUMN, '>'));
    }

    /** Search for a regexp as you type through the buffers marked with m. */
    @Command(name = "Buffer-menu-isearch-buffers-regexp", keys = KEY + "M-s a C-M-s")
    void searchMarkedForRegexp() {
        multiIsearchBuffersRegexp(lisp, marked(ACTION_COLUMN, '>'));
    }

    /** List the lines that match REGEXP in the buffers marked with m. */
    @Command(name = "Buffer-menu-multi-occur", value = "sList lines matching regexp: ", keys = KEY + "M-s a C-o")
    void listMatchesInMarked(String regexp) {
        multiOccur(lisp, marked(ACTION_COLUMN, '>'), regexp);
    }

    private void changeBuffer(String function, Object argument) {
        Buffer buffer = bufferHere();
        try (Restore current = buffers.select(buffer)) {
            lisp.call(function, argument);
        }
        mark(1, flags(buffer).substring(1), 0);
    }

    private void showAll(List<Buffer> chosen) {
        buffers.moveToBack(buffers.current());
        deleteOtherWindows(lisp);
        Window window = windows.selected();
        switchToBuffer(lisp, chosen.get(0));
        long height = window.height() / chosen.size();
        for (Buffer buffer : chosen.subList(1, chosen.size())) {
            window = splitWindow(lisp, window, height);
            windows.setBuffer(window, buffer);
        }
    }

    private Object entryAt(long position) {
        return getTextProperty(lisp, buffers.current().lineEnd(position), entryProperty);
    }

    private List<Buffer> marked(int column, char mark) {
        Buffer menu = buffers.current();
        List<Buffer> found = new ArrayList<>();
        for (long line = menu.begin(); line < menu.end(); line = menu.lineStart(line, 1))
            if (menu.charAfter(line + column) == mark && entryAt(line) instanceof Buffer buffer && buffer.isLive())
                found.add(buffer);
        return found;
    }

    private void mark(int column, String marks, int step) {
        bufferHere();
        Buffer menu = buffers.current();
        long line = menu.lineStart(menu.point());
        edit(() -> menu.replace(line + column, line + column + marks.length(), marks));
        menu.setPoint(menu.lineStart(line, step));
    }

    private void edit(Runnable change) {
        try (Restore writable = lisp.bind("inhibit-read-only", T);
                Restore keepMark = lisp.bind("deactivate-mark", NIL)) {
            change.run();
        }
        buffers.current().contents().setModified(false);
    }

    private String flags(Buffer buffer) {
        return (buffer == origin ? "." : " ")
                + (buffer.isTrue("buffer-read-only") ? "%" : " ")
                + (buffer.isModified() ? "*" : " ");
    }

    private LispString describe(Buffer buffer) {
        String mode = toText(formatModeLine(lisp, buffer.value("mode-name"), NIL, NIL, buffer));
        Object file = buffer.isTrue(Buffers.FILE_NAME)
                ? buffer.value(Buffers.FILE_NAME)
                : buffer.value("list-buffers-directory");
        String path = file == NIL ? "" : abbreviateFileName(lisp, toText(file));
        String text = flags(buffer) + " " + columns(buffer.name(), Long.toString(buffer.size()), mode, path);
        LispString line = LispString.of(text.replace("\n", "^J").stripTrailing() + "\n");
        Object plist = list(entryProperty, buffer);
        Object ofName = list(
                entryProperty,
                buffer,
                lisp.intern("font-lock-face"),
                lisp.intern("bold"),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"));
        int nameStart = flags(buffer).length() + 1;
        return line.setProperties(PropertyRuns.of(line.length(), plist)
                .update(
                        nameStart,
                        nameStart
                                + Math.min(
                                        NAME_WIDTH,
                                        buffer.name()
                                                .codePointCount(0, buffer.name().length())),
                        unused -> ofName));
    }

    private static String columns(String name, String size, String mode, String file) {
        return name + gap(NAME_WIDTH + 1 + SIZE_WIDTH - size.length(), name) + size + " " + mode
                + gap(MODE_WIDTH + 1, mode) + file;
    }

    private static String gap(int width, String filled) {
        return " ".repeat(Math.max(1, width - CharWidth.of(filled)));
    }
}
