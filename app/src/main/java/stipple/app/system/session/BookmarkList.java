package stipple.app.system.session;

import static stipple.app.system.session.BookmarkPlaces_Calls.bookmarkJump;
import static stipple.app.system.session.BookmarkPlaces_Calls.bookmarkJumpOtherWindow;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkLocation;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkAllNames;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkDelete;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkMaybeLoadDefaultFile;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkRename;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.ui.list.Column;
import stipple.core.ui.list.ListBuffers;
import stipple.core.ui.list.Row;

/** The buffer that lists the bookmarks. */
@Feature("bookmark")
final class BookmarkList {
    private static final int NAME_WIDTH = 30;

    private final Lisp lisp;
    private final ListBuffers lists;

    BookmarkList(Lisp lisp, ListBuffers lists) {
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
                List.of(Column.text("%", 1), Column.text("Bookmark", NAME_WIDTH), Column.text("File", 1)),
                () -> bookmarkAllNames(lisp).stream()
                        .sorted()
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
        switchToBuffer(lisp, "*Bookmark List*");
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
