package stipple.app.system.session;

import static stipple.core.file.io.FileReading_Calls.insertFile;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.accessFile;
import static stipple.core.file.system.ProcessEnvironment_Calls.locateUserEmacsFile;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileStamp;
import stipple.core.regex.Regex;

/** Named places in files, kept between sessions. */
@Feature("bookmark")
@Provides
final class Bookmarks {
    /** The bookmarks, newest first, as (NAME (FIELD . VALUE)...). */
    @Defvar
    static final String ALIST = "bookmark-alist";

    /** Non-nil saves the bookmarks whenever they change; nil leaves that to `bookmark-save'. */
    @Defvar("t")
    static final String SAVE_FLAG = "bookmark-save-flag";

    /** The name of the bookmark that was last set or jumped to in this buffer. */
    @Defvar(local = true)
    static final String CURRENT = "bookmark-current-bookmark";

    /** Functions run after a jump to a bookmark. */
    @Defvar
    static final String JUMP_HOOK = "bookmark-after-jump-hook";

    private static final int CONTEXT = 16;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final Search search;
    private FileStamp loaded = FileStamp.MISSING;
    private boolean unsaved;

    Bookmarks(Lisp lisp, Buffers buffers, FileNames names, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.search = search;
    }

    /** The file that holds the bookmarks. */
    @Defvar
    Object bookmarkDefaultFile() {
        return locateUserEmacsFile(lisp, "bookmarks");
    }

    /** Set the bookmark NAME at point. With NO-OVERWRITE, an older one of that name is hidden and not replaced. */
    @Command(reader = "readNewName", keys = "C-x r m")
    void bookmarkSet(String name, @Opt boolean noOverwrite) {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        Object entry = list(
                name,
                pair("filename", placeName()),
                pair("front-context-string", buffer.text(point, buffer.clamp(point + CONTEXT))),
                pair("rear-context-string", buffer.text(buffer.clamp(point - CONTEXT), point)),
                pair("position", point));
        List<Object> entries = all();
        if (!noOverwrite) entries.remove(Bookmarks_Calls.bookmarkGetBookmark(lisp, name, true));
        entries.add(0, entry);
        store(entries);
        lisp.set(CURRENT, name);
    }

    /** Set the bookmark NAME at point, unless there is one already. With PUSH, hide that one instead. */
    @Command(reader = "readNewName", keys = "C-x r M")
    void bookmarkSetNoOverwrite(String name, @Opt boolean push) {
        if (!push && Bookmarks_Calls.bookmarkGetBookmark(lisp, name, true) != NIL)
            throw LispError.userError("A bookmark named \"" + name + "\" already exists");
        Bookmarks_Calls.bookmarkSet(lisp, name, push);
    }

    List<Object> readNewName() {
        placeName();
        String fallback = lisp.isTrue(CURRENT)
                ? lisp.textValue(CURRENT)
                : buffers.current().name();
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

    /** Go to the bookmark NAME, which follows its text if the file has changed. DISPLAY is the function that shows it. */
    @Command(reader = "readName", keys = "C-x r b")
    void bookmarkJump(String name, @Opt Object display) {
        Object entry = Bookmarks_Calls.bookmarkGetBookmark(lisp, name);
        String file = Bookmarks_Calls.bookmarkGetFilename(lisp, name);
        if (!Files.exists(names.path(file)) && getFileBuffer(lisp, file) == null)
            throw LispError.userError("The file of bookmark " + name + " no longer exists: " + file);
        Buffer buffer = buffers.resolve(findFileNoselect(lisp, file));
        lisp.funcall(display == NIL ? lisp.intern("switch-to-buffer") : display, buffer);
        buffers.setCurrent(buffer);
        buffer.setPoint(DataFile.field(lisp, entry, "position") instanceof Long position ? position : 1);
        followContext(buffer, contextOf(entry, "rear-context-string"), contextOf(entry, "front-context-string"));
        lisp.set(CURRENT, name);
        lisp.runHook(JUMP_HOOK);
    }

    /** Go to the bookmark NAME in another window. */
    @Command(reader = "readName")
    void bookmarkJumpOtherWindow(String name) {
        Bookmarks_Calls.bookmarkJump(lisp, name, lisp.intern("switch-to-buffer-other-window"));
    }

    List<Object> readName() {
        return List.of(askName("Jump to bookmark: "));
    }

    List<Object> readAnyName() {
        return List.of(askName("Bookmark: "));
    }

    /** Delete the bookmark NAME. */
    @Command(reader = "readAnyName")
    void bookmarkDelete(String name) {
        List<Object> entries = all();
        if (entries.remove(Bookmarks_Calls.bookmarkGetBookmark(lisp, name, true))) store(entries);
    }

    /** Give the bookmark OLD-NAME the NEW-NAME, which is asked for if it is nil. */
    @Command(reader = "readAnyName")
    void bookmarkRename(String oldName, @Nullable String newName) {
        Object name = newName != null ? LispString.of(newName) : readString(lisp, "Rename \"" + oldName + "\" to: ");
        ((Cons) Bookmarks_Calls.bookmarkGetBookmark(lisp, oldName)).car = name;
        store(all());
    }

    /** Insert the text of the file that the bookmark NAME is in. */
    @Command(value = "*", reader = "readAnyName")
    void bookmarkInsert(String name) {
        insertFile(lisp, Bookmarks_Calls.bookmarkGetFilename(lisp, name));
    }

    /** Insert the name of the file that the bookmark NAME is in. */
    @Command(value = "*", reader = "readAnyName")
    void bookmarkInsertLocation(String name) {
        buffers.current().insert(Bookmarks_Calls.bookmarkGetFilename(lisp, name));
    }

    /** Return the record of the bookmark NAME. If there is none, return nil with NO-ERROR. */
    @Defun
    Object bookmarkGetBookmark(String name, @Opt boolean noError) {
        for (Object entry : all()) if (car(entry).toString().equals(name)) return entry;
        if (!noError) throw LispError.error("Invalid bookmark " + name);
        return NIL;
    }

    /** Return the name of the file that the bookmark NAME is in. */
    @Defun({"bookmark-get-filename", "bookmark-location"})
    String bookmarkGetFilename(String name) {
        return DataFile.field(lisp, Bookmarks_Calls.bookmarkGetBookmark(lisp, name), "filename")
                        instanceof LispString file
                ? file.toString()
                : "-- Unknown location --";
    }

    /** Return the position that the bookmark NAME was set at. */
    @Defun
    Object bookmarkGetPosition(String name) {
        return DataFile.field(lisp, Bookmarks_Calls.bookmarkGetBookmark(lisp, name), "position");
    }

    /** Return the names of the bookmarks. */
    @Defun
    List<String> bookmarkAllNames() {
        return all().stream().map(entry -> car(entry).toString()).toList();
    }

    /** Save the bookmarks in `bookmark-default-file'. */
    @Command
    void bookmarkSave() {
        defaultFile().write(all());
        loaded = defaultFile().stamp();
        unsaved = false;
    }

    /** Write the bookmarks to FILE. */
    @Command("FFile to save bookmarks in: ")
    void bookmarkWrite(String file) {
        new DataFile(lisp, "bookmarks", file).write(all());
    }

    /** Add the bookmarks in FILE, numbering those whose names are taken. With OVERWRITE, use only them. NO-MESSAGE keeps it quiet. */
    @Command("fLoad bookmarks from: ")
    void bookmarkLoad(String file, @Opt boolean overwrite, boolean noMessage) {
        accessFile(lisp, file, "Cannot read bookmark file");
        List<Object> entries = overwrite ? new ArrayList<>() : all();
        Set<String> taken = new HashSet<>(overwrite ? List.of() : Bookmarks_Calls.bookmarkAllNames(lisp));
        for (Object entry : new DataFile(lisp, "bookmarks", file).read()) {
            lisp.pollQuit();
            String name = car(entry).toString();
            for (int n = 2; !taken.add(name); n++) name = car(entry) + "<" + n + ">";
            entries.add(cons(name, cdr(entry)));
        }
        store(entries);
        if (!noMessage) lisp.message("Loading bookmarks from " + file + "...done");
    }

    /** Another editor may have changed the file since it was read. */
    private List<Object> all() {
        FileStamp now = defaultFile().stamp();
        if (!unsaved && now.exists() && !now.equals(loaded)) {
            lisp.set(ALIST, defaultFile().read());
            loaded = now;
        }
        return toList(lisp.value(ALIST));
    }

    private void store(List<Object> entries) {
        lisp.set(ALIST, entries);
        unsaved = true;
        if (lisp.isTrue(SAVE_FLAG)) Bookmarks_Calls.bookmarkSave(lisp);
    }

    /** Moves to the nearest place that has the text on both sides, or else on either. */
    private void followContext(Buffer buffer, String before, String after) {
        long point = buffer.point();
        for (String[] sides : new String[][] {{before, after}, {"", after}, {before, ""}}) {
            if (sides[0].isEmpty() && sides[1].isEmpty()) continue;
            int offset = sides[0].codePointCount(0, sides[0].length());
            Regex text = search.literal(sides[0] + sides[1], false);
            Match later = search.forward(buffer, text, buffer.clamp(point - offset), buffer.end());
            Match earlier = search.backward(buffer, text, buffer.clamp(point + CONTEXT), buffer.begin());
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

    private String contextOf(Object entry, String field) {
        return DataFile.field(lisp, entry, field) instanceof LispString text ? text.toString() : "";
    }

    private String placeName() {
        if (lisp.isTrue(Buffers.FILE_NAME)) return abbreviateFileName(lisp, lisp.textValue(Buffers.FILE_NAME));
        if (lisp.isTrue("dired-directory")) return abbreviateFileName(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        throw LispError.userError("Buffer not visiting a file or directory");
    }

    private Object askName(String prompt) {
        return completingRead(
                lisp, prompt, Bookmarks_Calls.bookmarkAllNames(lisp), NIL, T, NIL, NIL, lisp.value(CURRENT));
    }

    private Object pair(String field, Object value) {
        return cons(lisp.intern(field), value);
    }

    private DataFile defaultFile() {
        return new DataFile(lisp, "bookmarks", lisp.textValue("bookmark-default-file"));
    }
}
