package stipple.app.system.session;

import static stipple.app.system.session.Bookmarks_Calls.bookmarkGetBookmark;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/** The fields of a bookmark, which is given by its name or as its record. */
@Feature("bookmark")
final class BookmarkRecords {

    private final Lisp lisp;

    BookmarkRecords(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the name in RECORD. */
    @Defun
    static Object bookmarkNameFromFullRecord(Object record) {
        return car(record);
    }

    /** Return the alist of the fields of BOOKMARK. */
    @Defun
    Object bookmarkGetBookmarkRecord(Object bookmark) {
        return cdr(bookmarkGetBookmark(lisp, bookmark));
    }

    /** Return the field PROPERTY of BOOKMARK. */
    @Defun
    Object bookmarkPropGet(Object bookmark, Object property) {
        return cdr(assq(property, BookmarkRecords_Calls.bookmarkGetBookmarkRecord(lisp, bookmark)));
    }

    /** Set the field PROPERTY of BOOKMARK to VALUE. */
    @Defun
    void bookmarkPropSet(Object bookmark, Object property, Object value) {
        Cons record = (Cons) bookmarkGetBookmark(lisp, bookmark);
        if (assq(property, record.cdr) instanceof Cons field) field.cdr = value;
        else record.cdr = listOf(toList(record.cdr), list(cons(property, value)));
    }

    /** Give BOOKMARK the NAME. */
    @Defun
    void bookmarkSetName(Object bookmark, String name) {
        as(Cons.class, "consp", bookmarkGetBookmark(lisp, bookmark)).car = LispString.of(name);
    }

    /** Make VALUE the text that follows BOOKMARK. */
    @Defun
    void bookmarkSetFrontContextString(Object bookmark, Object value) {
        BookmarkRecords_Calls.bookmarkPropSet(lisp, bookmark, lisp.intern("front-context-string"), value);
    }

    /** Make VALUE the text that comes before BOOKMARK. */
    @Defun
    void bookmarkSetRearContextString(Object bookmark, Object value) {
        BookmarkRecords_Calls.bookmarkPropSet(lisp, bookmark, lisp.intern("rear-context-string"), value);
    }

    /** Return a description of where BOOKMARK is. */
    @Defun
    String bookmarkLocation(Object bookmark) {
        if (field(bookmark, "location") instanceof LispString place) return place.toString();
        return field(bookmark, "filename") instanceof LispString file ? file.toString() : "-- Unknown location --";
    }

    /** Return the name of the file that BOOKMARK is in, or nil. */
    @Defun
    Object bookmarkGetFilename(Object bookmark) {
        return field(bookmark, "filename");
    }

    /** Make VALUE the file that BOOKMARK is in. */
    @Defun
    void bookmarkSetFilename(Object bookmark, Object value) {
        BookmarkRecords_Calls.bookmarkPropSet(lisp, bookmark, lisp.intern("filename"), value);
    }

    /** Return the position that BOOKMARK was set at. */
    @Defun
    Object bookmarkGetPosition(Object bookmark) {
        return field(bookmark, "position");
    }

    /** Make VALUE the position of BOOKMARK. */
    @Defun
    void bookmarkSetPosition(Object bookmark, Object value) {
        BookmarkRecords_Calls.bookmarkPropSet(lisp, bookmark, lisp.intern("position"), value);
    }

    /** Return the note that is kept with BOOKMARK, or nil. */
    @Defun
    Object bookmarkGetAnnotation(Object bookmark) {
        return field(bookmark, "annotation");
    }

    /** Make VALUE the note that is kept with BOOKMARK. */
    @Defun
    void bookmarkSetAnnotation(Object bookmark, Object value) {
        BookmarkRecords_Calls.bookmarkPropSet(lisp, bookmark, lisp.intern("annotation"), value);
    }

    /** Return the function that goes to BOOKMARK, or nil if it is an ordinary place in a file. */
    @Defun
    Object bookmarkGetHandler(Object bookmark) {
        return field(bookmark, "handler");
    }

    /** Return the text that followed BOOKMARK when it was set. */
    @Defun
    Object bookmarkGetFrontContextString(Object bookmark) {
        return field(bookmark, "front-context-string");
    }

    /** Return the text that came before BOOKMARK when it was set. */
    @Defun
    Object bookmarkGetRearContextString(Object bookmark) {
        return field(bookmark, "rear-context-string");
    }

    private Object field(Object bookmark, String name) {
        return BookmarkRecords_Calls.bookmarkPropGet(lisp, bookmark, lisp.intern(name));
    }
}
