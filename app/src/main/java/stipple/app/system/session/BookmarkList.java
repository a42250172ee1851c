package stipple.app.system.session;

import static stipple.app.system.session.Bookmarks_Calls.bookmarkAllNames;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkDelete;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkGetFilename;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkJump;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkJumpOtherWindow;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkRename;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The buffer that lists the bookmarks. */
@Feature("bookmark")
final class BookmarkList {
    private static final String PROPERTY = "bookmark-name";
    private static final String ROW = "  %-30s %s\n";

    private final Lisp lisp;
    private final Buffers buffers;

    BookmarkList(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Work on the list of bookmarks. RET jumps, o jumps in another window, r renames, d flags and x deletes. */
    @MajorMode(
            value = "Bookmark Menu",
            parent = "special-mode",
            map = {
                "n = next-line",
                "p = previous-line",
                "SPC = next-line",
                "s = bookmark-save",
                "g = bookmark-bmenu-list"
            })
    void bookmarkBmenuMode() {
        lisp.set("truncate-lines", T);
        lisp.set("header-line-format", "%% " + ROW.formatted("Bookmark", "File").strip());
    }

    /** List the bookmarks. */
    @Command(
            name = {"bookmark-bmenu-list", "list-bookmarks", "edit-bookmarks"},
            keys = "C-x r l")
    void bookmarkBmenuList() {
        List<String> names = bookmarkAllNames(lisp).stream().sorted().toList();
        Buffer buffer = buffers.getOrCreate("*Bookmark List*");
        switchToBuffer(lisp, buffer);
        BookmarkList_Calls.bookmarkBmenuMode(lisp);
        long point = buffer.point();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.delete(buffer.begin(), buffer.end());
            for (String name : names) {
                String row = ROW.formatted(
                        name.replace('\n', ' '), bookmarkGetFilename(lisp, name).replace('\n', ' '));
                buffer.insert(propertize(lisp, row, lisp.intern(PROPERTY), name));
            }
        }
        buffer.setPoint(buffer.lineStart(buffer.clamp(point)));
        buffer.contents().setModified(false);
    }

    /** Jump to this line's bookmark. */
    @Command(keys = {"bookmark-bmenu-mode-map: RET", "bookmark-bmenu-mode-map: f", "bookmark-bmenu-mode-map: j"})
    void bookmarkBmenuThisWindow() {
        bookmarkJump(lisp, nameAt(buffers.current().point()));
    }

    /** Jump to this line's bookmark in another window. */
    @Command(keys = "bookmark-bmenu-mode-map: o")
    void bookmarkBmenuOtherWindow() {
        bookmarkJumpOtherWindow(lisp, nameAt(buffers.current().point()));
    }

    /** Rename this line's bookmark. */
    @Command(keys = "bookmark-bmenu-mode-map: r")
    void bookmarkBmenuRename() {
        bookmarkRename(lisp, nameAt(buffers.current().point()));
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
        Buffer buffer = buffers.current();
        for (long line = buffer.begin(); line < buffer.end(); line = buffer.lineEnd(line) + 1)
            if (buffer.charAfter(line) == 'D') bookmarkDelete(lisp, nameAt(line));
        BookmarkList_Calls.bookmarkBmenuList(lisp);
    }

    private void flag(String mark) {
        Buffer buffer = buffers.current();
        long line = buffer.lineStart(buffer.point());
        nameAt(line);
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.replace(line, line + 1, mark);
        }
        buffer.setPoint(buffer.lineEnd(line) + 1);
    }

    private String nameAt(long position) {
        if (getTextProperty(lisp, buffers.current().lineEnd(position), lisp.intern(PROPERTY))
                instanceof LispString name) return name.toString();
        throw LispError.userError("No bookmark on this line");
    }
}
