package stipple.app.develop.vc;

import static stipple.app.develop.vc.Annotations_Calls.vcAnnotate;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayGet;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.LogQuery;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The mode of a buffer that shows a log. */
@Feature("log-view")
@Provides
final class LogView {
    /** The name of a revision in a log. */
    @Defface("((((class color)) :foreground \"yellow\" :weight bold) (t :weight bold))")
    static final String MESSAGE = "log-view-message";

    /** The text property of a button: the function to call. */
    static final String ACTION = "log-view-action";

    /** The text property of an entry's full text, where it is shown under its one line. */
    private static final String EXPANSION = "log-view-expansion";

    private static final String MARKED = "log-view-marked";

    private static final Pattern ENTRY = Pattern.compile(
            "commit ([0-9a-f]{7,})|changeset: +([0-9]+):|(?:[*@ox_+|/\\\\: ]*? +)?(?:\\(.*?\\))?([0-9a-f]+)\\.\\.: ");

    private static final String KEYWORDS = """
            ((("^\\\\(?:commit\\\\|changeset:\\\\) +\\\\([0-9a-f:]+\\\\)\\\\(.*\\\\)"
               (1 '(face log-view-message mouse-face highlight follow-link t)) (2 'font-lock-keyword-face))
              ("^[*@ox_+|/\\\\: ]*\\\\((.*?)\\\\)?\\\\([0-9a-f]+\\\\)\\\\.\\\\.: \\\\(.*?\\\\) \\\\([0-9]\\\\{4\\\\}-[0-9-]+\\\\)"
               (1 'font-lock-keyword-face nil t) (2 '(face log-view-message mouse-face highlight follow-link t))
               (3 'font-lock-function-name-face) (4 'font-lock-string-face))
              ("^\\\\(?:Author\\\\|Date\\\\|Merge\\\\|user\\\\|date\\\\|files\\\\|description\\\\):" 0 'font-lock-type-face)
              ("^\\\\(?:diff\\\\|---\\\\|\\\\+\\\\+\\\\+\\\\) .*" 0 'diff-file-header)
              ("^@@ .*" 0 'diff-hunk-header) ("^\\\\+.*" 0 'diff-added) ("^-.*" 0 'diff-removed))
             t)""";

    private static final String MENU = """
            ("Log"
             ["Next Entry" log-view-msg-next] ["Previous Entry" log-view-msg-prev]
             ["Show or Hide the Whole Entry" log-view-toggle-entry-display]
             ["Mark or Unmark" log-view-toggle-mark-entry]
             "--"
             ["Changes of These Files" log-view-diff] ["Changes of All Files" log-view-diff-changeset]
             ["Visit This Revision" log-view-find-revision] ["Annotate This Revision" log-view-annotate-version]
             ["Copy the Revision's Name" log-view-copy-revision-as-kill]
             ["Edit the Message" log-view-modify-change-comment]
             "--"
             ["Refresh" revert-buffer] ["Quit" quit-window])""";

    private final Lisp lisp;
    private final Caret caret;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;
    private final Diffs diffs;
    private final Lazy<Commits> commits;

    private record Entry(long start, String revision, boolean brief) {}

    LogView(Lisp lisp, Caret caret, Filesets filesets, Jobs jobs, Views views, Diffs diffs, Lazy<Commits> commits) {
        this.lisp = lisp;
        this.caret = caret;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
        this.diffs = diffs;
        this.commits = commits;
    }

    /** A log of revisions. RET shows one in full, d its changes, f the file as it was, and a who wrote each line. */
    @MajorMode(value = "Log-View", parent = "special-mode", menu = MENU)
    void logViewMode() {
        lisp.setLocal("font-lock-defaults", lisp.read(KEYWORDS));
        lisp.setLocal("font-lock-extra-managed-props", list(lisp.intern("mouse-face"), lisp.intern("follow-link")));
        lisp.setLocal("truncate-lines", T);
        for (Overlay mark : marks()) mark.delete();
    }

    private static @Nullable Entry entryOn(Buffer buffer, long start) {
        Matcher found = ENTRY.matcher(buffer.text(start, Math.min(buffer.lineEnd(start), start + 2000)));
        if (!found.lookingAt()) return null;
        boolean brief = found.group(3) != null;
        return new Entry(start, found.group(brief ? 3 : found.group(1) != null ? 1 : 2), brief);
    }

    static long count(Buffer buffer) {
        long count = 0;
        for (long at = buffer.begin(); at < buffer.end(); at = buffer.lineEnd(at) + 1)
            if (entryOn(buffer, at) != null) count++;
        return count;
    }

    /** The first entry on or beyond the line of this position, in a direction. */
    private @Nullable Entry scan(long position, int direction) {
        Buffer buffer = caret.buffer();
        if (position < buffer.begin() || position > buffer.end()) return null;
        for (long at = buffer.lineStart(position); ; lisp.pollQuit()) {
            Entry entry = entryOn(buffer, at);
            if (entry != null && !isExpansion(at)) return entry;
            if (direction < 0 ? at == buffer.begin() : buffer.lineEnd(at) == buffer.end()) return null;
            at = buffer.lineStart(at, direction);
        }
    }

    private boolean isExpansion(long position) {
        return position < caret.pointMax() && getTextProperty(lisp, position, lisp.intern(EXPANSION)) != NIL;
    }

    private Entry entryAt(long position) {
        Entry entry = scan(position, -1);
        if (entry == null) throw LispError.userError("There is no revision here");
        return entry;
    }

    /** Return the revision whose entry is at POSITION, by default at point; or nil. */
    @Defun
    @Nullable
    String logViewCurrentTag(@Nullable Long position) {
        Entry entry = scan(position == null ? caret.point() : position, -1);
        return entry == null ? null : entry.revision();
    }

    /** Move to the next entry, or the COUNTth. */
    @Command(
            value = "p",
            keys = {"log-view-mode-map: n", "log-view-mode-map: TAB"})
    void logViewMsgNext(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++) {
            Entry entry = count > 0 ? scan(caret.lineEnd() + 1, 1) : scan(caret.point() - 1, -1);
            if (entry == null) throw LispError.userError(count > 0 ? "No next log message" : "No previous log message");
            caret.goTo(entry.start());
        }
    }

    /** Move to the previous entry, or the COUNTth. */
    @Command(
            value = "p",
            keys = {"log-view-mode-map: p", "log-view-mode-map: <backtab>"})
    void logViewMsgPrev(@Opt(1) long count) {
        LogView_Calls.logViewMsgNext(lisp, -count);
    }

    /** Show the whole of this one-line entry, or hide it again. A whole entry shows its changes, and a button is pressed. */
    @Command(keys = "log-view-mode-map: RET")
    void logViewToggleEntryDisplay() {
        Object action = getTextProperty(lisp, caret.lineStart(), lisp.intern(ACTION));
        if (action != NIL) {
            lisp.funcall(action);
            return;
        }
        Entry entry = entryAt(caret.point());
        Fileset files = filesets.current();
        if (!entry.brief()) {
            diffs.showRevision(files, entry.revision());
            return;
        }
        Buffer buffer = caret.buffer();
        long start = buffer.lineStart(entry.start(), 1);
        long end = start;
        while (isExpansion(end)) end = buffer.lineStart(end, 1);
        LispString whole = end > start ? LispString.of("") : wholeEntry(files.repository(), entry);
        views.replace(buffer, start, end, whole);
        caret.goTo(entry.start());
    }

    private LispString wholeEntry(Repository repository, Entry entry) {
        byte[] log = jobs.now(
                repository, backend -> backend.log(new LogQuery(List.of(), entry.revision(), null, null, 1, false)));
        String text = Views.decode(log).toString().strip().replaceAll("(?md)^", "  ") + "\n\n";
        return propertize(lisp, LispString.of(text), lisp.intern(EXPANSION), T);
    }

    /** Do what RET does, where EVENT clicked. */
    @Command(value = "e", keys = "log-view-mode-map: <mouse-2>")
    void logViewMouseFollow(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        LogView_Calls.logViewToggleEntryDisplay(lisp);
    }

    private List<Overlay> marks() {
        return caret.buffer().overlays().all().stream()
                .filter(overlay -> overlayGet(lisp, overlay, lisp.intern(MARKED)) != NIL)
                .sorted(Comparator.comparingLong(Overlay::start))
                .toList();
    }

    /** Mark this entry, or unmark it. With two marked, d and D show the changes between them. */
    @Command(keys = "log-view-mode-map: m")
    void logViewToggleMarkEntry() {
        Entry entry = entryAt(caret.point());
        Optional<Overlay> mark = marks().stream()
                .filter(overlay -> overlay.start() == entry.start())
                .findAny();
        if (mark.isPresent()) mark.get().delete();
        else
            caret.buffer()
                    .overlays()
                    .add(entry.start(), caret.buffer().lineEnd(entry.start()))
                    .put(lisp.intern(MARKED), LispString.of(entry.revision()))
                    .put(lisp.intern("face"), lisp.intern("highlight"));
    }

    /** Return the revisions that are marked. */
    @Defun
    List<String> logViewGetMarked() {
        return marks().stream()
                .map(overlay -> entryAt(overlay.start()).revision())
                .toList();
    }

    List<Object> readSpan() {
        List<Overlay> marks = marks();
        if (useRegionP(lisp)) return List.of(regionBeginning(lisp), regionEnd(lisp));
        if (marks.size() == 2) return List.of(marks.get(0).start(), marks.get(1).start());
        return List.of(caret.point(), caret.point());
    }

    /** Show how the log's files changed between the entries at START and END; if those are one, what it changed. */
    @Command(
            reader = "readSpan",
            keys = {"log-view-mode-map: d", "log-view-mode-map: ="})
    void logViewDiff(long start, long end) {
        compare(filesets.current(), start, end);
    }

    /** Like `log-view-diff' with START and END, for all files. */
    @Command(reader = "readSpan", keys = "log-view-mode-map: D")
    void logViewDiffChangeset(long start, long end) {
        compare(filesets.repository().whole(), start, end);
    }

    private void compare(Fileset files, long start, long end) {
        String newer = entryAt(Math.min(start, end)).revision();
        String older = entryAt(Math.max(start, end)).revision();
        if (newer.equals(older)) diffs.showRevision(files, newer);
        else diffs.showBetween(files, older, newer);
    }

    /** Show the log's file as it was in the revision at POSITION. */
    @Command(value = "d", keys = "log-view-mode-map: f")
    void logViewFindRevision(long position) {
        switchToBuffer(
                lisp, diffs.revisionOf(filesets.current(), entryAt(position).revision()));
    }

    /** Annotate the log's file as it was in the revision at POSITION. */
    @Command(value = "d", keys = "log-view-mode-map: a")
    void logViewAnnotateVersion(long position) {
        Fileset file = filesets.current();
        vcAnnotate(lisp, file.repository().file(file.path()), entryAt(position).revision());
    }

    /** Put the name of this entry's revision in the kill ring. */
    @Command(keys = "log-view-mode-map: w")
    void logViewCopyRevisionAsKill() {
        String revision = entryAt(caret.point()).revision();
        killNew(lisp, revision);
        lisp.message("Copied " + revision);
    }

    /** Edit the message of this entry, which must be the revision that is checked out. */
    @Command(keys = "log-view-mode-map: e")
    void logViewModifyChangeComment() {
        Buffer log = caret.buffer();
        commits.get().reword(filesets.repository(), entryAt(caret.point()).revision(), () -> {
            if (log.isLive() && !jobs.isLate()) lisp.funcall(log.value("revert-buffer-function"));
        });
    }
}
