package stipple.app.system.session;

import static stipple.app.system.session.BookmarkPlaces_Calls.bookmarkJump;
import static stipple.app.system.session.BookmarkPlaces_Calls.bookmarkJumpOtherWindow;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkLocation;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkAllNames;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkDelete;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkMaybeLoadDefaultFile;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkRelocate;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkRename;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.Comparator;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;

/** The buffer that lists the bookmarks. */
@Feature("bookmark")
final class BookmarkList {
    /** How wide the list's column of names is. */
    @Defvar("30")
    static final String NAME_WIDTH = "bookmark-bmenu-file-column";

    /** Non-nil lists the bookmarks by name, and nil the newest first. */
    @Defvar("t")
    static final String SORTED = "bookmark-sort-flag";

    private static final String BUFFER = "*Bookmark List*";
    private static final String KEY = "bookmark-bmenu-mode-map: ";

    private final Lisp lisp;
    private final ListBuffers lists;

    private final Buffers buffers;

    BookmarkList(Lisp lisp, ListBuffers lists, Buffers buffers) {
        this.buffers = buffers;
        this.lists = lists;
        this.lisp = lisp;
    }

    /** Work on the list of bookmarks. RET jumps, o jumps in another window, r renames, d flags and x deletes. */
    @MajorMode(
            value = "Bookmark Menu",
            parent = "tabulated-list-mode",
            map = {"SPC = next-line", "s = bookmark-save", "g = bookmark-bmenu-list"})
    void bookmarkBmenuMode() {
        lists.show(
                List.of(
                        Column.text("%", 1),
                        Column.text("Bookmark", (int) Math.max(1, Math.min(1000, lisp.longValue(NAME_WIDTH)))),
                        Column.text("File", 1)),
                () -> bookmarkAllNames(lisp).stream()
                        .sorted(
                                lisp.isTrue(SORTED)
                                        ? Comparator.<String>naturalOrder()
                                        : Comparator.comparingInt(unused -> 0))
                        .map(this::describe)
                        .toList());
    }

    private Row describe(String name) {
        return new Row(LispString.of(name), List.of(" ", Row.oneLine(name), Row.oneLine(bookmarkLocation(lisp, name))));
    }

    /** List the bookmarks. */
    @Command(
            name = {"bookmark-bmenu-list", "list-bookmarks", "edit-bookmarks"},
            keys = "C-x r l")
    void bookmarkBmenuList() {
        bookmarkMaybeLoadDefaultFile(lisp);
        switchToBuffer(lisp, BUFFER);
        BookmarkList_Calls.bookmarkBmenuMode(lisp);
    }

    /** Jump to this line's bookmark. */
    @Command(keys = {"bookmark-bmenu-mode-map: RET", "bookmark-bmenu-mode-map: f", "bookmark-bmenu-mode-map: j"})
    void bookmarkBmenuThisWindow() {
        bookmarkJump(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp));
    }

    /** Jump to this line's bookmark in another window. */
    @Command(keys = "bookmark-bmenu-mode-map: o")
    void bookmarkBmenuOtherWindow() {
        bookmarkJumpOtherWindow(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp));
    }

    /** Rename this line's bookmark. */
    @Command(keys = "bookmark-bmenu-mode-map: r")
    void bookmarkBmenuRename() {
        bookmarkRename(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp));
        BookmarkList_Calls.bookmarkBmenuList(lisp);
    }

    /** Flag this line's bookmark for deletion. */
    @Command(keys = {"bookmark-bmenu-mode-map: d", "bookmark-bmenu-mode-map: k"})
    void bookmarkBmenuDelete() {
        flag("D");
    }

    /** Remove this line's flag. */
    @Command(keys = "bookmark-bmenu-mode-map: u")
    void bookmarkBmenuUnmark() {
        flag(" ");
    }

    /** Delete the flagged bookmarks. */
    @Command(keys = "bookmark-bmenu-mode-map: x")
    void bookmarkBmenuExecuteDeletions() {
        for (LispString name : lists.marked(LispString.class, 0, "D")) bookmarkDelete(lisp, name.toString());
        BookmarkList_Calls.bookmarkBmenuList(lisp);
    }

    /** Bring the list of bookmarks up to date, if there is one, without showing it. */
    @Defun
    void bookmarkBmenuSurreptitiouslyRebuildList() {
        Buffer list = buffers.find(BUFFER);
        if (list == null || !isSymbol(list.value(MajorModes.MAJOR_MODE), "bookmark-bmenu-mode")) return;
        try (Restore current = buffers.select(list)) {
            lists.refresh();
        }
    }

    /** Jump to this line's bookmark, and give it the whole frame. */
    @Command(name = "bookmark-bmenu-1-window", keys = KEY + "1")
    void jumpAlone() {
        BookmarkList_Calls.bookmarkBmenuThisWindow(lisp);
        deleteOtherWindows(lisp);
    }

    /** Show this line's bookmark in another window, and stay here. */
    @Command(keys = KEY + "C-o")
    void bookmarkBmenuSwitchOtherWindow() {
        try (Restore current = buffers.select(buffers.current())) {
            bookmarkJump(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp), lisp.intern("display-buffer"));
        }
    }

    /** Show where this line's bookmark is. */
    @Command(keys = KEY + "w")
    void bookmarkBmenuLocate() {
        lisp.message(bookmarkLocation(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp)));
    }

    /** Make this line's bookmark point into another file. */
    @Command(keys = KEY + "R")
    void bookmarkBmenuRelocate() {
        bookmarkRelocate(lisp, BookmarkList_Calls.bookmarkBmenuBookmark(lisp));
    }

    /** Show the note of this line's bookmark. */
    @Command(keys = KEY + "a")
    void bookmarkBmenuShowAnnotation() {
        BookmarkNotes_Calls.bookmarkShowAnnotation(lisp, LispString.of(BookmarkList_Calls.bookmarkBmenuBookmark(lisp)));
    }

    /** Edit the note of this line's bookmark. */
    @Command(keys = KEY + "e")
    void bookmarkBmenuEditAnnotation() {
        BookmarkNotes_Calls.bookmarkEditAnnotation(lisp, LispString.of(BookmarkList_Calls.bookmarkBmenuBookmark(lisp)));
    }

    private void flag(String mark) {
        BookmarkList_Calls.bookmarkBmenuBookmark(lisp);
        lists.mark(0, mark);
        lists.move(1);
    }

    /** Return the name of this line's bookmark. */
    @Defun
    String bookmarkBmenuBookmark() {
        return lists.idHere(LispString.class, "No bookmark on this line").toString();
    }
}
