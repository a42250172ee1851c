package stipple.app.system.dired;

import static stipple.app.system.dired.DiredLines_Calls.diredGetMarkedFiles;
import static stipple.core.file.system.FileQueries_Calls.fileAttributes;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.builtin.ListFunctions_Calls.ensureList;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileSystems;
import stipple.core.window.Window;

/** Hides dull files, marks by kind, and visits the marked files. */
@Feature("dired-x")
@Provides
final class DiredExtras {
    /** Matches the names that `dired-omit-mode' hides; or nil. */
    @Defvar("\"\\\\`[.]?#\\\\|\\\\`[.][.]?\\\\'\"")
    static final String OMITTED = "dired-omit-files";

    /** Non-nil says how many files `dired-omit-mode' has hidden. */
    @Defvar("t")
    static final String VERBOSE = "dired-omit-verbose";

    /** The endings of the files that patch leaves behind. */
    @Defvar("(\".rej\" \".orig\")")
    static final String PATCH_ENDINGS = "dired-patch-unclean-extensions";

    /** The endings of the files that TeX leaves behind. */
    @Defvar("(\".toc\" \".log\" \".aux\" \".idx\" \".lof\" \".lot\" \".glo\" \".blg\" \".bbl\")")
    static final String TEX_ENDINGS = "dired-tex-unclean-extensions";

    private static final String KEY = DiredBuffers.KEY;
    private static final String EXPUNGE = "dired-omit-expunge";

    private final Lisp lisp;
    private final Buffers buffers;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final Search search;
    private final FileSystems files;

    DiredExtras(Lisp lisp, Buffers buffers, DiredLines lines, DiredBuffers listings, Search search, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.lines = lines;
        this.listings = listings;
        this.search = search;
        this.files = files;
    }

    /** The endings of the files that `dired-omit-mode' hides. */
    @Defvar
    Object diredOmitExtensions() {
        return copySequence(lisp, lisp.value("completion-ignored-extensions"));
    }

    /** Hide the files that match `dired-omit-files' or end in one of `dired-omit-extensions', unless they are marked. */
    @MinorMode(lighter = " Omit", keys = KEY + "C-x M-o")
    void diredOmitMode(boolean on) {
        if (on) addHook(lisp, lisp.intern(DiredBuffers.AFTER_READING), lisp.intern(EXPUNGE), NIL, true);
        else removeHook(lisp, lisp.intern(DiredBuffers.AFTER_READING), lisp.intern(EXPUNGE), true);
        if (!lisp.isTrue(DiredBuffers.DIRECTORY) || buffers.current().size() == 0) return;
        if (on) DiredExtras_Calls.diredOmitExpunge(lisp);
        else listings.refresh(Map.of());
    }

    private boolean isDull(long line) {
        String name = FileNames.fileNameNondirectory(lines.requireFileOn(line));
        return (lisp.value(OMITTED) instanceof LispString regexp
                        && regexp.length() > 0
                        && search.matches(regexp.toString(), name, false))
                || endsInAny(name, lisp.value("dired-omit-extensions"));
    }

    private boolean endsInAny(String name, Object endings) {
        return toList(ensureList(lisp, endings)).stream().anyMatch(ending -> name.endsWith(toText(ending)));
    }

    /** Take the dull files that are not marked out of the listing, or with REGEXP those whose names match it. Return how many. */
    @Command
    long diredOmitExpunge(@Nullable String regexp) {
        Buffer buffer = buffers.current();
        List<Long> hidden = lines.all().stream()
                .filter(line -> lines.markOn(line) == DiredLines.NO_MARK)
                .filter(line -> regexp == null
                        ? isDull(line)
                        : search.matches(regexp, FileNames.fileNameNondirectory(lines.requireFileOn(line)), false))
                .sorted(Comparator.reverseOrder())
                .toList();
        lines.edit(() -> hidden.forEach(line -> buffer.delete(line, buffer.clamp(buffer.lineEnd(line) + 1))));
        if (!hidden.isEmpty() && lisp.isTrue(VERBOSE))
            lisp.message("Omitted " + hidden.size() + (hidden.size() == 1 ? " line" : " lines"));
        return hidden.size();
    }

    /** Mark the files that `dired-omit-mode' would hide, showing them if need be. */
    @Command(keys = KEY + "* O")
    void diredMarkOmitted() {
        listings.ownDirectory();
        try (Restore showing = lisp.bind(DiredBuffers.AFTER_READING, NIL)) {
            listings.refresh(Map.of());
        }
        mark(this::isDull, lines.mark());
    }

    private void mark(Predicate<Long> test, char mark) {
        List<Long> chosen =
                lines.all().stream().filter(lines::isOperand).filter(test).toList();
        for (long line : chosen) lines.setMark(line, mark);
        lisp.message(chosen.size()
                + (chosen.size() == 1 ? " file " : " files ")
                + (mark == DiredLines.NO_MARK ? "unmarked" : mark == lines.flag() ? "flagged" : "marked"));
    }

    List<Object> readExtension() {
        String here = lines.fileOn(lines.current());
        Object usual = toLisp(here == null ? null : FileNames.fileNameExtension(here, false));
        return List.of(
                readString(lisp, "Extension" + (usual == NIL ? ": " : " (default " + usual + "): "), NIL, NIL, usual),
                lisp.isTrue("current-prefix-arg") ? (Object) (long) DiredLines.NO_MARK : NIL);
    }

    /** Mark the files with EXTENSION, or with one of a list of them, using the character MARK. A prefix argument unmarks. */
    @Command(reader = "readExtension", keys = KEY + "* .")
    void diredMarkExtension(Object extension, @Opt Object mark) {
        Object dotted = listOf(Conversions.each(
                ensureList(lisp, extension), each -> toText(each).startsWith(".") ? toText(each) : "." + toText(each)));
        DiredExtras_Calls.diredMarkSuffix(lisp, dotted, mark);
    }

    /** Mark the files whose names end in SUFFIX, or in one of a list of them, using the character MARK. */
    @Command("sSuffix: ")
    void diredMarkSuffix(Object suffix, @Opt Object mark) {
        mark(
                line -> endsInAny(lines.requireFileOn(line), suffix),
                mark == NIL ? lines.mark() : DiredLines.toMark(mark));
    }

    /** Flag for deletion the files with EXTENSION, or with one of a list of them. */
    @Command("sFlag extension: ")
    void diredFlagExtension(Object extension) {
        DiredExtras_Calls.diredMarkExtension(lisp, extension, (long) lines.flag());
    }

    /** Flag for deletion what patch has left behind. */
    @Command
    void diredCleanPatch() {
        DiredExtras_Calls.diredFlagExtension(lisp, lisp.value(PATCH_ENDINGS));
    }

    /** Flag for deletion what TeX has left behind. */
    @Command
    void diredCleanTex() {
        DiredExtras_Calls.diredFlagExtension(lisp, lisp.value(TEX_ENDINGS));
    }

    /** Mark the files for which the form PREDICATE is true, or with UNMARK unmark them. It sees inode, mode, nlink, uid, gid, size, name and sym. */
    @Command(
            value = "xMark if (lisp expr): \nP",
            keys = {KEY + "M-(", KEY + "* ("})
    void diredMarkSexp(Object predicate, @Opt boolean unmark) {
        mark(
                line -> {
                    String file = lines.requireFileOn(line);
                    Object status = fileAttributes(lisp, file, lisp.intern("string"));
                    List<Object> scope = new ArrayList<>();
                    Map.of("nlink", 1, "uid", 2, "gid", 3, "size", 7, "mode", 8, "inode", 10)
                            .forEach((name, index) -> scope.add(list(lisp.intern(name), nth(index, status))));
                    scope.add(list(lisp.intern("name"), FileNames.fileNameNondirectory(file)));
                    scope.add(list(lisp.intern("sym"), Objects.requireNonNullElse(files.linkTarget(file), "")));
                    return status != NIL && lisp.eval(list(lisp.intern("let"), listOf(scope), predicate)) != NIL;
                },
                unmark ? DiredLines.NO_MARK : lines.mark());
    }

    /** Visit the marked files, each in a window of its own while there is room. With NO-SELECT, show none of them. */
    @Command(value = "P", keys = KEY + "F")
    void diredDoFindMarkedFiles(@Opt boolean noSelect) {
        List<Object> visited = diredGetMarkedFiles(lisp).stream()
                .map(file -> findFileNoselect(lisp, toText(toLisp(file))))
                .toList();
        if (noSelect || visited.isEmpty()) return;
        switchToBuffer(lisp, visited.get(0));
        Window window = as(Window.class, "windowp", selectedWindow(lisp));
        int each = Math.max(lisp.intValue("window-min-height"), window.height() / visited.size());
        for (Object buffer : visited.subList(1, visited.size())) {
            if (window.height() < 2 * each) return;
            window = as(Window.class, "windowp", splitWindow(lisp, window, each));
            setWindowBuffer(lisp, window, buffer);
        }
    }
}
