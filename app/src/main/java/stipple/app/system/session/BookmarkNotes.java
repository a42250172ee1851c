package stipple.app.system.session;

import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetAnnotation;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkSetAnnotation;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkGetBookmark;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBufferCreate;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.mode.BasicModes_Calls.specialMode;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The notes that are kept with bookmarks. */
@Feature("bookmark")
final class BookmarkNotes {
    /** Non-nil shows a bookmark's note, if it has one, after a jump to it. */
    @Defvar("t")
    static final String SHOWN = "bookmark-automatically-show-annotations";

    /** Non-nil asks for a note whenever a bookmark is set. */
    @Defvar
    static final String ASKED = "bookmark-use-annotations";

    /** The name of the bookmark whose note this buffer edits. */
    @Defvar(local = true)
    static final String EDITED = "bookmark-annotation-name";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Bookmarks bookmarks;

    BookmarkNotes(Lisp lisp, Buffers buffers, Bookmarks bookmarks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.bookmarks = bookmarks;
    }

    /** Show the note of BOOKMARK in another window, if it has one. */
    @Defun
    void bookmarkShowAnnotation(Object bookmark) {
        if (bookmarkGetBookmark(lisp, bookmark, true) == NIL
                || !(bookmarkGetAnnotation(lisp, bookmark) instanceof LispString note)
                || note.length() == 0) return;
        Buffer shown = buffers.resolve(getBufferCreate(lisp, LispString.of("*Bookmark Annotation*")));
        try (Restore current = buffers.select(shown);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, true)) {
            specialMode(lisp);
            shown.replace(shown.begin(), shown.end(), note.toString());
            shown.setPoint(1);
            shown.contents().setModified(false);
        }
        displayBuffer(lisp, shown);
    }

    /** Edit the note of a bookmark. C-c C-c keeps it, and C-c C-k leaves it as it was. */
    @MajorMode(value = "Edit Bookmark Annotation", parent = "text-mode")
    void bookmarkEditAnnotationMode() {
        lisp.setLocal("header-line-format", LispString.of("C-c C-c keeps this note; C-c C-k cancels"));
    }

    /** Edit the note of BOOKMARK in a buffer of its own. */
    @Defun
    void bookmarkEditAnnotation(Object bookmark) {
        Object record = bookmarkGetBookmark(lisp, bookmark);
        popToBuffer(lisp, buffers.generate("*Bookmark Annotation Compose*"));
        BookmarkNotes_Calls.bookmarkEditAnnotationMode(lisp);
        lisp.set(EDITED, car(record));
        if (bookmarkGetAnnotation(lisp, record) instanceof LispString note)
            buffers.current().insert(note.toString());
    }

    /** Keep this buffer's text as the note of its bookmark. */
    @Command(keys = "bookmark-edit-annotation-mode-map: C-c C-c")
    void bookmarkSendEditedAnnotation() {
        Buffer buffer = buffers.current();
        bookmarkSetAnnotation(lisp, edited(), LispString.of(buffer.rope().toString()));
        bookmarks.noteChange();
        quitWindow(lisp, true);
    }

    /** Stop editing this note, and leave it as it was. */
    @Command(keys = "bookmark-edit-annotation-mode-map: C-c C-k")
    void bookmarkEditAnnotationCancel() {
        edited();
        quitWindow(lisp, true);
    }

    private Object edited() {
        if (!lisp.isTrue(EDITED)) throw LispError.userError("This buffer edits no bookmark's note");
        return lisp.value(EDITED);
    }
}
