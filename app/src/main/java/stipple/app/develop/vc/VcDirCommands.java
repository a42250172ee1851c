package stipple.app.develop.vc;

import static stipple.app.develop.vc.Branches_Calls.vcStashShow;
import static stipple.app.develop.vc.FileCommands_Calls.vcIgnore;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopContinue;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopInitializeReplace;
import static stipple.app.kit.xref.FileSearches_Calls.fileloopInitializeSearch;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.edit.search.MultiIsearchCommands_Calls.multiIsearchFiles;
import static stipple.core.edit.search.MultiIsearchCommands_Calls.multiIsearchFilesRegexp;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import stipple.app.develop.vc.VcDirListing.Line;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileSystems;

/** Moving in a VC Dir listing, marking its files, and acting on them. */
@Feature("vc-dir")
final class VcDirCommands {
    private final Lisp lisp;
    private final Buffers buffers;
    private final VcDir vcDir;
    private final Changes changes;
    private final FileSystems files;

    VcDirCommands(Lisp lisp, Buffers buffers, VcDir vcDir, Changes changes, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.vcDir = vcDir;
        this.changes = changes;
        this.files = files;
    }

    private int index() {
        return vcDir.listing().indexAt(buffers.current(), buffers.current().point());
    }

    private Line line() {
        Line line = vcDir.listing().lineAt(buffers.current());
        if (line == null) throw LispError.userError("There is no file on this line");
        return line;
    }

    private String fileOf(String path) {
        return vcDir.listing().scope.repository().file(path);
    }

    /** Move to the next file, or the COUNTth. */
    @Command(
            value = "p",
            keys = {"vc-dir-mode-map: n", "vc-dir-mode-map: SPC"})
    void vcDirNextLine(long count) {
        vcDir.listing().moveTo(buffers.current(), Math.max(index(), -1) + count);
    }

    /** Move to the previous file, or the COUNTth. */
    @Command(value = "p", keys = "vc-dir-mode-map: p")
    void vcDirPreviousLine(long count) {
        VcDirCommands_Calls.vcDirNextLine(lisp, -count);
    }

    /** Move to the next directory. */
    @Command(keys = {"vc-dir-mode-map: TAB", "vc-dir-mode-map: M-}", "vc-dir-mode-map: C-<down>"})
    void vcDirNextDirectory() {
        moveToDirectory(1);
    }

    /** Move to the previous directory. */
    @Command(keys = {"vc-dir-mode-map: <backtab>", "vc-dir-mode-map: M-{", "vc-dir-mode-map: C-<up>"})
    void vcDirPreviousDirectory() {
        moveToDirectory(-1);
    }

    private void moveToDirectory(int step) {
        VcDirListing listing = vcDir.listing();
        for (int i = Math.max(index(), -1) + step; i >= 0 && i < listing.lines.size(); i += step) {
            if (listing.lines.get(i).state() != null) continue;
            listing.moveTo(buffers.current(), i);
            return;
        }
    }

    /** Return the absolute name of the file on this line. */
    @Defun
    String vcDirCurrentFile() {
        return fileOf(line().path());
    }

    /** Return the absolute names of the marked files and directories. */
    @Defun
    List<String> vcDirMarkedFiles() {
        return VcDirListing.marked(buffers.current()).map(Fileset::files).orElse(List.of());
    }

    /** Visit the file on this line, or show the stash on it. */
    @Command(keys = {"vc-dir-mode-map: RET", "vc-dir-mode-map: f", "vc-dir-mode-map: e"})
    void vcDirFindFile() {
        if (!showsStash()) findFile(lisp, fileOf(line().path()));
    }

    private boolean showsStash() {
        Object stash = getTextProperty(
                lisp, buffers.current().lineStart(buffers.current().point()), lisp.intern(Branches.STASH));
        if (stash != NIL) vcStashShow(lisp, toText(stash));
        return stash != NIL;
    }

    /** Visit the file on this line in another window. */
    @Command(keys = "vc-dir-mode-map: o")
    void vcDirFindFileOtherWindow() {
        if (!showsStash()) findFileOtherWindow(lisp, fileOf(line().path()));
    }

    /** Show the file on this line in another window, and stay here. */
    @Command(keys = "vc-dir-mode-map: C-o")
    void vcDirDisplayFile() {
        displayBuffer(lisp, findFileNoselect(lisp, fileOf(line().path())), T);
    }

    /** Visit the file whose name EVENT clicked, or mark or unmark the one whose state it clicked. */
    @Command(value = "e", keys = "vc-dir-mode-map: <mouse-2>")
    void vcDirMouseFollow(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        Buffer buffer = buffers.current();
        if (index() >= 0 && buffer.point() - buffer.lineStart(buffer.point()) < VcDirListing.NAME_COLUMN)
            setMark(index(), !vcDir.listing().marks.contains(line().path()));
        else VcDirCommands_Calls.vcDirFindFileOtherWindow(lisp);
    }

    private void setMark(int index, boolean on) {
        VcDirListing listing = vcDir.listing();
        String path = listing.lines.get(index).path();
        if (on ? listing.marks.add(path) : listing.marks.remove(path)) vcDir.redraw(buffers.current(), listing, index);
    }

    private void setMarks(Predicate<Line> chosen, boolean on) {
        VcDirListing listing = vcDir.listing();
        for (Line line : listing.lines) {
            if (!chosen.test(line)) continue;
            if (on) listing.marks.add(line.path());
            else listing.marks.remove(line.path());
        }
        vcDir.draw(buffers.current(), listing);
    }

    private void markHere(boolean on) {
        VcDirListing listing = vcDir.listing();
        Buffer buffer = buffers.current();
        if (useRegionP(lisp)) {
            int first = Math.max(0, listing.indexAt(buffer, regionBeginning(lisp)));
            int end = Math.max(first, Math.min(listing.lines.size(), listing.indexAt(buffer, regionEnd(lisp) - 1) + 1));
            Set<Line> spanned = new HashSet<>(listing.lines.subList(first, end));
            setMarks(line -> line.state() != null && spanned.contains(line), on);
            return;
        }
        if (index() < 0) listing.moveTo(buffer, 0);
        setMark(listing.lines.indexOf(line()), on);
        listing.moveTo(buffer, index() + 1L);
    }

    /** Mark the file or directory on this line, or the files in the active region. */
    @Command(keys = "vc-dir-mode-map: m")
    void vcDirMark() {
        markHere(true);
    }

    /** Unmark the file or directory on this line, or the files in the active region. */
    @Command(keys = "vc-dir-mode-map: u")
    void vcDirUnmark() {
        markHere(false);
    }

    /** Move to the previous file, and unmark it. */
    @Command(keys = "vc-dir-mode-map: DEL")
    void vcDirUnmarkFileUp() {
        VcDirCommands_Calls.vcDirPreviousLine(lisp, 1);
        setMark(vcDir.listing().lines.indexOf(line()), false);
    }

    /** The files in this line's state, or below this line's directory. In the header it is all of them. */
    private Predicate<Line> likeThis() {
        Line here = vcDir.listing().lineAt(buffers.current());
        return line -> here == null
                || (here.state() == null ? line.path().startsWith(here.path()) : line.state() == here.state());
    }

    /** Mark the files that have this one's state, or are below this directory. With the prefix argument ALL, mark every file. */
    @Command(value = "P", keys = "vc-dir-mode-map: M")
    void vcDirMarkAllFiles(boolean all) {
        setMarks(likeThis().or(line -> all).and(line -> line.state() != null), true);
    }

    /** Unmark the files that have this one's state, or are below this directory. With the prefix argument ALL, unmark everything. */
    @Command(
            value = "P",
            keys = {"vc-dir-mode-map: U", "vc-dir-mode-map: M-DEL"})
    void vcDirUnmarkAllFiles(boolean all) {
        setMarks(likeThis().or(line -> all), false);
    }

    /** Mark the files whose names match REGEXP. With the prefix argument UNMARK, unmark them. */
    @Command(
            value = "sFiles (regexp): \nP",
            keys = {"vc-dir-mode-map: % m", "vc-dir-mode-map: * %"})
    void vcDirMarkByRegexp(String regexp, @Opt boolean unmark) {
        int top = vcDir.listing().top().length();
        setMarks(
                line -> line.state() != null
                        && stringMatchP(lisp, regexp, line.path().substring(top)) != null,
                !unmark);
    }

    /** Mark the registered files that have changes. */
    @Command(keys = "vc-dir-mode-map: * r")
    void vcDirMarkRegisteredFiles() {
        setMarks(line -> line.state() != null && line.state().isChange(), true);
    }

    List<Object> readState() {
        FileState state = lisp.isTrue("current-prefix-arg") ? line().state() : null;
        return List.of(state == null ? NIL : lisp.intern(state.lispName()));
    }

    /** Take the files that are up to date out of the listing, or those in STATE. A prefix argument means this line's state. */
    @Command(reader = "readState", keys = "vc-dir-mode-map: x")
    void vcDirHideUpToDate(@Opt Object state) {
        VcDirListing listing = vcDir.listing();
        listing.states
                .values()
                .removeIf(each -> state == NIL ? each == FileState.UP_TO_DATE : isSymbol(state, each.lispName()));
        vcDir.draw(buffers.current(), listing);
    }

    /** Take this line's file out of the listing. The file is not touched. */
    @Command(keys = "vc-dir-mode-map: C-k")
    void vcDirKillLine() {
        vcDir.listing().states.remove(line().path());
        vcDir.draw(buffers.current(), vcDir.listing());
    }

    /** Have version control ignore the file on this line. With the prefix argument MARKED, the marked files. */
    @Command(value = "P", keys = "vc-dir-mode-map: G")
    void vcDirIgnore(@Opt boolean marked) {
        for (String file : marked ? VcDirCommands_Calls.vcDirMarkedFiles(lisp) : List.of(fileOf(line().path())))
            vcIgnore(lisp, file);
    }

    /** Delete the marked files, or the one on this line, from the disk, after asking. Version control is not told. */
    @Command(keys = "vc-dir-mode-map: d")
    void vcDirCleanFiles() {
        VcDirListing listing = vcDir.listing();
        if (listing.marks.isEmpty() && line().state() == null)
            throw LispError.userError("Mark the files that are to be deleted");
        Fileset doomed = new Fileset(listing.scope.repository(), listing.chosenPaths(buffers.current()));
        if (doomed.paths().isEmpty() || !yesOrNoP(lisp, "Delete " + doomed.describe() + "? ")) return;
        try {
            for (String file : doomed.files()) deleteFile(lisp, file, T);
        } finally {
            changes.catchUp(doomed);
        }
    }

    private List<String> searched() {
        List<String> found = vcDir.listing().chosenPaths(buffers.current()).stream()
                .map(this::fileOf)
                .filter(files::isRegular)
                .toList();
        if (found.isEmpty()) throw LispError.userError("There are no files to search");
        return found;
    }

    /** Search the marked files for REGEXP, and stop at the first match. `fileloop-continue' finds the next. */
    @Command(value = "sSearch marked files (regexp): ", keys = "vc-dir-mode-map: S")
    void vcDirSearch(String regexp) {
        fileloopInitializeSearch(lisp, regexp, searched(), lisp.intern("default"));
        fileloopContinue(lisp);
    }

    List<Object> readReplacement() {
        return queryReplaceReadArgs(lisp, "Query replace regexp in marked files", true, true)
                .subList(0, 3);
    }

    /** Replace the regexp FROM with TO in the marked files, asking at each match. With WORDS, match only whole words. */
    @Command(reader = "readReplacement", keys = "vc-dir-mode-map: Q")
    void vcDirQueryReplaceRegexp(String from, Object to, @Opt boolean words) {
        fileloopInitializeReplace(lisp, from, to, searched(), lisp.intern("default"), words);
        fileloopContinue(lisp);
    }

    /** Search the marked files incrementally. */
    @Command(keys = "vc-dir-mode-map: M-s a C-s")
    void vcDirIsearch() {
        multiIsearchFiles(lisp, searched());
    }

    /** Search the marked files incrementally for a regexp. */
    @Command(keys = "vc-dir-mode-map: M-s a C-M-s")
    void vcDirIsearchRegexp() {
        multiIsearchFilesRegexp(lisp, searched());
    }
}
