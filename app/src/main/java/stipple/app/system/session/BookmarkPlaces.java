package stipple.app.system.session;

import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetFilename;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetFrontContextString;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetHandler;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetPosition;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkGetRearContextString;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkLocation;
import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkPropGet;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkCompletingRead;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkGetBookmark;
import static stipple.app.system.session.Bookmarks_Calls.bookmarkStore;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.file.io.FileReading_Calls.insertFile;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.io.Secrets;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.regex.Regex;
import stipple.core.window.Window;

/** Sets a bookmark at point, and goes to one. */
@Feature("bookmark")
final class BookmarkPlaces {

    /** The function that returns a record for point: an alist of fields, perhaps after a name. A `handler' field is the function that goes there. */
    @Defvar("bookmark-make-record-default")
    static final String RECORD_FUNCTION = "bookmark-make-record-function";

    /** How many characters on each side are kept with a bookmark, to find its place again. */
    @Defvar("16")
    static final String CONTEXT = "bookmark-search-size";

    /** Functions run after a jump to a bookmark. */
    @Defvar
    static final String JUMP_HOOK = "bookmark-after-jump-hook";

    private static final String CURRENT = Bookmarks.CURRENT;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;

    BookmarkPlaces(Lisp lisp, Buffers buffers, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
    }

    /** Return the record of a bookmark at point, made by `bookmark-make-record-function'. */
    @Defun
    Object bookmarkMakeRecord() {
        Object record = lisp.funcall(lisp.value(RECORD_FUNCTION));
        if (car(record) instanceof LispString) return record;
        return cons(
                LispString.of(BookmarkPlaces_Calls.bookmarkBufferName(lisp)),
                car(record) == NIL ? cdr(record) : record);
    }

    /** Return the fields of a bookmark at POSITION or point. NO-FILE leaves out the file, and NO-CONTEXT the text around it. */
    @Defun
    List<Object> bookmarkMakeRecordDefault(@Opt boolean noFile, boolean noContext, Object position) {
        Buffer buffer = buffers.current();
        long point = position == NIL ? buffer.point() : toLong(position);
        long size = Math.max(0, lisp.longValue(CONTEXT));
        List<Object> fields = new ArrayList<>();
        if (!noFile) fields.add(pair("filename", BookmarkPlaces_Calls.bookmarkBufferFileName(lisp)));
        if (!noContext && !Secrets.isSecret(buffer)) {
            fields.add(pair("front-context-string", buffer.text(buffer.clamp(point), buffer.clamp(point + size))));
            fields.add(pair("rear-context-string", buffer.text(buffer.clamp(point - size), buffer.clamp(point))));
        }
        fields.add(pair("position", point));
        return fields;
    }

    /** Set the bookmark NAME at point. With NO-OVERWRITE, an older one of that name is hidden and not replaced. */
    @Command(reader = "readNewName", keys = "C-x r m")
    void bookmarkSet(@Nullable String name, @Opt boolean noOverwrite) {
        Object record = BookmarkPlaces_Calls.bookmarkMakeRecord(lisp);
        List<Object> fields = toList(cdr(record));
        fields.removeIf(field -> isForm(field, "defaults"));
        String chosen = name != null ? name : toText(readNewName().get(0));
        bookmarkStore(lisp, chosen, fields, noOverwrite);
        if (lisp.isTrue(BookmarkNotes.ASKED)) BookmarkNotes_Calls.bookmarkEditAnnotation(lisp, LispString.of(chosen));
    }

    /** Go to BOOKMARK, which follows its text if the file has changed. DISPLAY is the function that shows its buffer. */
    @Command(reader = "readName", keys = "C-x r b")
    void bookmarkJump(Object bookmark, @Opt Object display) {
        Buffer buffer;
        try (Restore current = buffers.select(buffers.current())) {
            BookmarkPlaces_Calls.bookmarkHandleBookmark(lisp, bookmark);
            buffer = buffers.current();
        }
        long point = buffer.point();
        lisp.funcall(display == NIL ? lisp.intern("switch-to-buffer") : display, buffer);
        buffers.setCurrent(buffer);
        buffer.setPoint(point);
        if (toLisp(getBufferWindow(lisp, buffer)) instanceof Window window) window.setPoint(point);
        lisp.runHook(JUMP_HOOK);
        if (lisp.isTrue(BookmarkNotes.SHOWN)) BookmarkNotes_Calls.bookmarkShowAnnotation(lisp, bookmark);
    }

    /** Have the handler of BOOKMARK make its buffer current and move to its place. */
    @Defun
    void bookmarkHandleBookmark(Object bookmark) {
        Object record = bookmarkGetBookmark(lisp, bookmark);
        Object handler = bookmarkGetHandler(lisp, record);
        lisp.funcall(handler == NIL ? lisp.intern("bookmark-default-handler") : handler, record);
        if (bookmark instanceof LispString) lisp.set(CURRENT, bookmark);
    }

    /** Make the buffer of BOOKMARK current, which is its `buffer' field or else visits its file, and move to its place. */
    @Defun
    void bookmarkDefaultHandler(Object bookmark) {
        Buffer buffer = bufferOf(bookmark);
        buffers.setCurrent(buffer);
        buffer.setPoint(bookmarkGetPosition(lisp, bookmark) instanceof Long position ? position : 1);
        followContext(
                buffer,
                textOf(bookmarkGetRearContextString(lisp, bookmark)),
                textOf(bookmarkGetFrontContextString(lisp, bookmark)));
    }

    private Buffer bufferOf(Object bookmark) {
        Object given = bookmarkPropGet(lisp, bookmark, lisp.intern("buffer"));
        if (given != NIL && toLisp(getBuffer(lisp, given)) instanceof Buffer buffer && buffer.isLive()) return buffer;
        String file = textOf(bookmarkGetFilename(lisp, bookmark));
        if (file.isEmpty() || (!fileExistsP(lisp, file) && getFileBuffer(lisp, file) == null))
            throw LispError.userError(
                    "The file of bookmark " + car(bookmarkGetBookmark(lisp, bookmark)) + " no longer exists: " + file);
        return buffers.resolve(findFileNoselect(lisp, file));
    }

    private static String textOf(Object field) {
        return field instanceof LispString text ? text.toString() : "";
    }

    /** Moves to the nearest place that has the text on both sides, or else on either. */
    private void followContext(Buffer buffer, String before, String after) {
        long point = buffer.point();
        for (String[] sides : new String[][] {{before, after}, {"", after}, {before, ""}}) {
            if (sides[0].isEmpty() && sides[1].isEmpty()) continue;
            int offset = sides[0].codePointCount(0, sides[0].length());
            Regex text = search.literal(sides[0] + sides[1], false);
            Match later = search.forward(buffer, text, buffer.clamp(point - offset), buffer.end());
            Match earlier = search.backward(buffer, text, buffer.clamp(point + sides[1].length()), buffer.begin());
            Optional<Long> nearest = Stream.of(later, earlier)
                    .filter(Objects::nonNull)
                    .map(match -> match.start(0) + offset)
                    .min(Comparator.comparingLong(place -> Math.abs(place - point)));
            if (nearest.isPresent()) {
                buffer.setPoint(nearest.get());
                return;
            }
        }
    }

    /** Return the name to offer for a bookmark in this buffer. */
    @Defun
    String bookmarkBufferName() {
        return buffers.current().name();
    }

    /** Return the name of the file or directory that a bookmark in this buffer is in. */
    @Defun
    String bookmarkBufferFileName() {
        if (lisp.isTrue(Buffers.FILE_NAME)) return abbreviateFileName(lisp, lisp.textValue(Buffers.FILE_NAME));
        if (lisp.isTrue("dired-directory")) return abbreviateFileName(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        throw LispError.userError("Buffer not visiting a file or directory");
    }

    private Object pair(String field, Object value) {
        return cons(lisp.intern(field), value);
    }

    /** Set the bookmark NAME at point, unless there is one already. With PUSH, hide that one instead. */
    @Command(reader = "readNewName", keys = "C-x r M")
    void bookmarkSetNoOverwrite(String name, @Opt boolean push) {
        if (!push && bookmarkGetBookmark(lisp, name, true) != NIL)
            throw LispError.userError("A bookmark named \"" + name + "\" already exists");
        BookmarkPlaces_Calls.bookmarkSet(lisp, name, push);
    }

    List<Object> readNewName() {
        Object suggested = car(BookmarkPlaces_Calls.bookmarkMakeRecord(lisp));
        String fallback = lisp.isTrue(CURRENT) ? lisp.textValue(CURRENT) : toText(suggested);
        return List.of(
                readString(
                        lisp,
                        (isSymbol(lisp.value("this-command"), "bookmark-set")
                                        ? "Set bookmark unconditionally"
                                        : "Set bookmark")
                                + " (default " + fallback + "): ",
                        NIL,
                        NIL,
                        fallback),
                lisp.value("current-prefix-arg"));
    }

    /** Go to the bookmark NAME in another window. */
    @Command(reader = "readName")
    void bookmarkJumpOtherWindow(Object name) {
        BookmarkPlaces_Calls.bookmarkJump(lisp, name, lisp.intern("switch-to-buffer-other-window"));
    }

    /** Go to the bookmark NAME in a new frame. */
    @Command(reader = "readName")
    void bookmarkJumpOtherFrame(Object name) {
        BookmarkPlaces_Calls.bookmarkJump(lisp, name, lisp.intern("switch-to-buffer-other-frame"));
    }

    List<Object> readName() {
        return List.of(bookmarkCompletingRead(lisp, "Jump to bookmark", lisp.value(CURRENT)));
    }

    /** Insert the text of the file that the bookmark NAME is in. */
    @Command(value = "*", reader = "readName")
    void bookmarkInsert(String name) {
        insertFile(lisp, toText(bookmarkGetFilename(lisp, name)));
    }

    /** Insert the name of the file that the bookmark NAME is in. */
    @Command(
            name = {"bookmark-insert-location", "bookmark-locate"},
            value = "*",
            reader = "readName")
    void bookmarkInsertLocation(String name) {
        buffers.current().insert(bookmarkLocation(lisp, name));
    }
}
