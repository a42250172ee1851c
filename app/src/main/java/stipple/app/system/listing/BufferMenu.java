package stipple.app.system.listing;

import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuDelete;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuMode;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuRevert;
import static stipple.app.system.listing.BufferMenu_Calls.BufferMenuThisWindow;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.display.ModeLines_Calls.formatModeLine;
import static stipple.core.edit.mode.Viewing_Calls.viewMode;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.edit.search.MultiIsearchCommands_Calls.multiIsearchBuffers;
import static stipple.core.edit.search.MultiIsearchCommands_Calls.multiIsearchBuffersRegexp;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.visit.FileBufferCommands_Calls.readOnlyMode;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.ui.list.TableRows_Calls.tabulatedListGetId;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** The list of buffers, in which they can be visited, saved and killed. */
@Feature("buff-menu")
final class BufferMenu {
    /** If non-nil, a function that says whether a buffer belongs in this list. */
    @Defvar(local = true)
    static final String FILTER = "Buffer-menu-filter-predicate";

    private static final String NAME = "*Buffer List*";
    private static final String KEY = "Buffer-menu-mode-map: ";
    private static final int NAME_WIDTH = 19;
    private static final int SIZE_WIDTH = 7;
    private static final int MODE_WIDTH = 16;
    /** The columns of the marks for visiting or deleting, and for saving. */
    private static final int ACTION_COLUMN = 0;

    private static final int SAVE_COLUMN = 2;

    private static final int SIZE_COLUMN = 4;

    private final Lisp lisp;
    private final ListBuffers lists;
    private final Buffers buffers;
    private final Windows windows;

    private @Nullable Buffer origin;
    private boolean filesOnly;
    /** A list of the buffers to show, or a function that returns one; nil for all. */
    private Object chosen = NIL;

    BufferMenu(Lisp lisp, Buffers buffers, Windows windows, ListBuffers lists) {
        this.lists = lists;
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
    }

    /**
     * The mode of the list of buffers. RET visits a buffer, d marks it to be killed and s to be saved, u takes a mark off,
     * and x does what is marked. In the first columns, . is the current buffer, % a read-only one and * a modified one.
     */
    @MajorMode(
            value = "Buffer Menu",
            name = "Buffer-menu-mode",
            parent = "tabulated-list-mode",
            map = "SPC = next-line")
    void bufferMenuMode() {
        lists.show(
                List.of(
                        Column.text("C", 1).followedBy(0),
                        Column.text("R", 1).followedBy(0),
                        Column.text("M", 1),
                        Column.text("Buffer", NAME_WIDTH),
                        Column.number("Size", SIZE_WIDTH, SIZE_COLUMN),
                        Column.text("Mode", MODE_WIDTH),
                        Column.text("File", 1)),
                () -> candidates().stream()
                        .filter(this::isListed)
                        .map(this::describe)
                        .toList());
    }

    private List<Buffer> candidates() {
        if (chosen == NIL || !isPlainList()) return buffers.all();
        return Conversions.each(lisp.isFunction(chosen) ? lisp.funcall(chosen) : chosen, buffers::resolve).stream()
                .filter(Buffer::isLive)
                .toList();
    }

    private boolean isListed(Buffer buffer) {
        return buffer != buffers.current()
                && (buffer.isTrue(Buffers.FILE_NAME)
                        || !(filesOnly || buffer.name().startsWith(" ")))
                && (!lisp.isTrue(FILTER) || lisp.funcall(lisp.value(FILTER), buffer) != NIL);
    }

    private boolean isPlainList() {
        return buffers.current().name().equals(NAME);
    }

    /** Return a buffer that lists the buffers; with ONLY-FILES, those that visit files. AMONG is a list of buffers to keep to, or a function that returns one. */
    @Defun
    Buffer listBuffersNoselect(@Opt boolean onlyFiles, Object among) {
        chosen = among;
        origin = buffers.current();
        filesOnly = onlyFiles;
        Buffer menu = buffers.getOrCreate(NAME);
        try (Restore current = buffers.select(menu)) {
            BufferMenuMode(lisp);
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
            name = {"buffer-menu", "bs-show"},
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
        lists.refresh();
    }

    /** Return the live buffers that are marked with m. */
    @Defun("Buffer-menu-marked-buffers")
    List<Buffer> markedToShow() {
        return marked(ACTION_COLUMN, '>');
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
        return tabulatedListGetId(lisp) instanceof Buffer buffer && buffer.isLive() ? buffer : null;
    }

    private Buffer bufferHere() {
        Buffer buffer = lists.idHere(Buffer.class, "No buffer on this line");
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
        lists.move(-1);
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
        changeBuffer(() -> setBufferModifiedP(lisp, bool(modified)));
    }

    /** Switch whether this line's buffer is read-only. */
    @Command(name = "Buffer-menu-toggle-read-only", keys = KEY + "%")
    void toggleReadOnly() {
        changeBuffer(() -> readOnlyMode(lisp, lisp.intern("toggle")));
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

    private void changeBuffer(Runnable change) {
        Buffer buffer = bufferHere();
        try (Restore current = buffers.select(buffer)) {
            change.run();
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

    private List<Buffer> marked(int column, char mark) {
        return lists.marked(Buffer.class, column, String.valueOf(mark)).stream()
                .filter(Buffer::isLive)
                .toList();
    }

    /** Each character of the marks goes in a column of its own. */
    private void mark(int column, String marks, int step) {
        bufferHere();
        for (int i = 0; i < marks.length(); i++) lists.mark(column + i, marks.substring(i, i + 1));
        lists.move(step);
    }

    private String flags(Buffer buffer) {
        return (buffer == origin ? "." : " ")
                + (buffer.isTrue("buffer-read-only") ? "%" : " ")
                + (buffer.isModified() ? "*" : " ");
    }

    private Row describe(Buffer buffer) {
        String mode = toText(formatModeLine(lisp, buffer.value("mode-name"), NIL, NIL, buffer));
        Object file = buffer.value(buffer.isTrue(Buffers.FILE_NAME) ? Buffers.FILE_NAME : "list-buffers-directory");
        String path = file == NIL ? "" : abbreviateFileName(lisp, toText(file));
        String flags = flags(buffer);
        LispString name = propertize(
                lisp,
                Row.oneLine(buffer.name()),
                lisp.intern("font-lock-face"),
                lisp.intern("bold"),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"));
        return new Row(
                buffer,
                List.of(
                        flags.substring(0, 1),
                        flags.substring(1, 2),
                        flags.substring(2),
                        name,
                        Long.toString(buffer.size()),
                        Row.oneLine(mode),
                        Row.oneLine(path)));
    }
}
