package stipple.app.system.session;

import static stipple.app.system.session.BookmarkRecords_Calls.bookmarkSetFilename;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.accessFile;
import static stipple.core.file.system.ProcessEnvironment_Calls.locateUserEmacsFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileStamp;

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

    /** The names that have been given to the bookmark commands. */
    @Defvar
    static final String HISTORY = "bookmark-history";

    /** How many changes to the bookmarks are not saved. Lisp that changes a record adds one. */
    @Defvar("0")
    static final String CHANGES = "bookmark-alist-modification-count";

    /** The commands for bookmarks, to be put on a prefix key. */
    @Defmap(
            keys = {
                "x = bookmark-set",
                "m = bookmark-set",
                "M = bookmark-set-no-overwrite",
                "j = bookmark-jump",
                "g = bookmark-jump",
                "o = bookmark-jump-other-window",
                "5 = bookmark-jump-other-frame",
                "i = bookmark-insert",
                "e = edit-bookmarks",
                "f = bookmark-insert-location",
                "r = bookmark-rename",
                "d = bookmark-delete",
                "D = bookmark-delete-all",
                "l = bookmark-load",
                "w = bookmark-write",
                "s = bookmark-save"
            })
    static final String MAP = "bookmark-map";

    private final Lisp lisp;
    private final DataFiles dataFiles;
    private FileStamp loaded = FileStamp.MISSING;

    Bookmarks(Lisp lisp, DataFiles dataFiles) {
        this.dataFiles = dataFiles;
        this.lisp = lisp;
    }

    /** The file that holds the bookmarks. */
    @Defvar
    Object bookmarkDefaultFile() {
        return locateUserEmacsFile(lisp, "bookmarks");
    }

    List<Object> readAnyName() {
        return List.of(Bookmarks_Calls.bookmarkCompletingRead(lisp, "Bookmark", lisp.value(CURRENT)));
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
        BookmarkRecords_Calls.bookmarkSetName(lisp, oldName, toText(name));
        store(all());
    }

    /** Return the record of BOOKMARK, which is a name or already a record. If there is none, return nil with NO-ERROR. */
    @Defun
    Object bookmarkGetBookmark(Object bookmark, @Opt boolean noError) {
        if (bookmark instanceof Cons) return bookmark;
        if (bookmark instanceof LispString)
            for (Object entry : all()) if (car(entry).toString().equals(bookmark.toString())) return entry;
        if (!noError) throw LispError.error("Invalid bookmark " + bookmark);
        return NIL;
    }

    /** Keep the alist FIELDS as the bookmark NAME. With NO-OVERWRITE, an older one of that name is hidden and not replaced. */
    @Defun
    void bookmarkStore(String name, Object fields, boolean noOverwrite) {
        Object entry = cons(LispString.of(name), fields);
        defaultFile().printed(entry);
        List<Object> entries = all();
        if (!noOverwrite) entries.remove(Bookmarks_Calls.bookmarkGetBookmark(lisp, name, true));
        entries.add(0, entry);
        store(entries);
        lisp.set(CURRENT, name);
    }

    /** Bring `bookmark-alist' up to date with `bookmark-default-file', unless it has changes that are not saved. */
    @Defun
    void bookmarkMaybeLoadDefaultFile() {
        all();
    }

    /** Make the bookmark NAME point into FILE, which is asked for if it is nil. */
    @Command(reader = "readAnyName")
    void bookmarkRelocate(String name, @Nullable String file) {
        String chosen = file != null ? file : toText(readFileName(lisp, "Relocate " + name + " to: "));
        bookmarkSetFilename(lisp, name, abbreviateFileName(lisp, expandFileName(lisp, chosen)));
        store(all());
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
        lisp.set(CHANGES, 0L);
    }

    /** Write the bookmarks to FILE. */
    @Command("FFile to save bookmarks in: ")
    void bookmarkWrite(String file) {
        dataFiles.named("bookmarks", file).write(all());
    }

    /** Add the bookmarks in FILE, numbering those whose names are taken. With OVERWRITE, use only them. NO-MESSAGE keeps it quiet. */
    @Command("fLoad bookmarks from: ")
    void bookmarkLoad(String file, @Opt boolean overwrite, boolean noMessage) {
        accessFile(lisp, file, "Cannot read bookmark file");
        List<Object> entries = overwrite ? new ArrayList<>() : all();
        Set<String> taken = new HashSet<>(overwrite ? List.of() : Bookmarks_Calls.bookmarkAllNames(lisp));
        for (Object entry : dataFiles.named("bookmarks", file).read()) {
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
        if (lisp.longValue(CHANGES) == 0 && now.exists() && !now.equals(loaded)) {
            lisp.set(ALIST, defaultFile().read());
            loaded = now;
        }
        return toList(lisp.value(ALIST));
    }

    private void store(List<Object> entries) {
        lisp.set(ALIST, entries);
        noteChange();
    }

    void noteChange() {
        lisp.set(CHANGES, lisp.longValue(CHANGES) + 1);
        if (Bookmarks_Calls.bookmarkTimeToSaveP(lisp)) Bookmarks_Calls.bookmarkSave(lisp);
        BookmarkList_Calls.bookmarkBmenuSurreptitiouslyRebuildList(lisp);
    }

    /** Return t if the bookmarks have changes that `bookmark-save-flag' wants saved. */
    @Defun
    boolean bookmarkTimeToSaveP(@Opt Object unusedFinalTime) {
        return lisp.isTrue(SAVE_FLAG) && lisp.longValue(CHANGES) > 0;
    }

    /** Delete all the bookmarks, asking first unless NO-CONFIRM. */
    @Command("P")
    void bookmarkDeleteAll(@Opt boolean noConfirm) {
        all();
        if (noConfirm || yesOrNoP(lisp, "Permanently delete all bookmarks? ")) store(List.of());
    }

    /** Ask with PROMPT for the name of a bookmark. An empty answer gives FALLBACK. */
    @Defun
    Object bookmarkCompletingRead(String prompt, @Opt Object fallback) {
        return completingRead(
                lisp,
                prompt + ": ",
                Bookmarks_Calls.bookmarkAllNames(lisp),
                NIL,
                T,
                NIL,
                lisp.intern(HISTORY),
                fallback);
    }

    private DataFile defaultFile() {
        return dataFiles.named("bookmarks", lisp.textValue("bookmark-default-file"));
    }
}
