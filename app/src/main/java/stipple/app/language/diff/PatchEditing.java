package stipple.app.language.diff;

import static stipple.core.edit.kill.KillRing_Calls.killRegion;
import static stipple.core.edit.undo.UndoCommands_Calls.undo;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import com.github.difflib.algorithm.Change;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.LineChanges;
import stipple.app.kit.diff.TextLines;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Commands that move over a patch's hunks and files, and kill, split or narrow to them. */
@Feature("diff-mode")
final class PatchEditing {
    private final Lisp lisp;
    private final Caret caret;
    private final HunkCounts counts;
    private final HunkRefining refining;

    PatchEditing(Lisp lisp, Caret caret, HunkCounts counts, HunkRefining refining) {
        this.lisp = lisp;
        this.caret = caret;
        this.counts = counts;
        this.refining = refining;
    }

    private PatchText text() {
        return new PatchText(lisp, caret.buffer());
    }

    /** Move to the next hunk, COUNT times. From the last, move to its end. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-n", "diff-mode-map: C-M-i", "diff-mode-shared-map: n", "diff-mode-shared-map: TAB"
            })
    void diffHunkNext(@Opt(1) long count) {
        move(count, false);
        refining.arrived();
    }

    /** Move to the previous hunk, COUNT times. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-p", "diff-mode-shared-map: p", "diff-mode-shared-map: <backtab>"})
    void diffHunkPrev(@Opt(1) long count) {
        PatchEditing_Calls.diffHunkNext(lisp, -count);
    }

    /** Move to the next file, COUNT times. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-N", "diff-mode-map: M-}", "diff-mode-shared-map: N", "diff-mode-shared-map: }"})
    void diffFileNext(@Opt(1) long count) {
        move(count, true);
    }

    /** Move to the previous file, COUNT times. */
    @Command(
            value = "^p",
            keys = {"diff-mode-map: M-P", "diff-mode-map: M-{", "diff-mode-shared-map: P", "diff-mode-shared-map: {"})
    void diffFilePrev(@Opt(1) long count) {
        move(-count, true);
    }

    private void move(long count, boolean byFiles) {
        PatchText text = text();
        LongPredicate wanted = byFiles ? text::namesFiles : text::startsHunk;
        String noun = byFiles ? "file" : "hunk";
        long at = caret.point();
        boolean atOne = caret.atLineStart() && wanted.test(at);
        for (long i = 0; i < count; i++) {
            at = text.forward(text.next(at), wanted);
            if (at >= 0) continue;
            if (!atOne) throw LispError.userError("No next " + noun);
            at = byFiles
                    ? text.fileEnd(text.fileStart(caret.point()))
                    : text.requireHunk(caret.point()).end();
            break;
        }
        for (long i = 0; i > count; i--) {
            // A header counts as passed only once the whole of it is.
            long limit = at;
            at = text.backward(
                    text.buffer.lineStart(at),
                    line -> wanted.test(line) && headerEnd(text, line, byFiles) <= limit && line < limit);
            if (at < 0) throw LispError.userError("No previous " + noun);
        }
        caret.goTo(at);
    }

    private static long headerEnd(PatchText text, long line, boolean ofFile) {
        long hunk = ofFile ? text.next(text.next(line)) : line;
        if (text.styleAt(hunk) == Style.CONTEXT) return text.buffer.lineEnd(text.next(hunk));
        return text.styleAt(hunk) == Style.UNIFIED
                ? hunk + text.header(PatchText.UNIFIED, hunk).start(5)
                : text.buffer.lineEnd(hunk);
    }

    /** Move to the start of the hunk at point, and return that. With TRY-HARDER, a file's header leads to its first hunk. */
    @Defun
    long diffBeginningOfHunk(@Opt boolean tryHarder) {
        HunkPlace hunk = tryHarder ? text().hunkNear(caret.point()) : text().hunkBefore(caret.point());
        if (hunk == null) throw LispError.error("Can't find the beginning of the hunk");
        caret.goTo(hunk.start());
        return hunk.start();
    }

    /** Move to the end of the hunk at point, and return that. */
    @Defun
    long diffEndOfHunk() {
        caret.goTo(text().requireHunk(caret.point()).end());
        return caret.point();
    }

    /** Return the start and the end of the hunk at point, as a list. */
    @Defun
    List<Object> diffBoundsOfHunk() {
        HunkPlace hunk = text().requireHunk(caret.point());
        return List.of(hunk.start(), hunk.end());
    }

    /** Return the start and the end of the part for the file at point, as a list. */
    @Defun
    List<Object> diffBoundsOfFile() {
        long start = fileStart();
        return List.of(start, text().fileEnd(start));
    }

    private long fileStart() {
        long start = text().fileStart(caret.point());
        if (start < 0) throw LispError.userError("No file here");
        return start;
    }

    /** Kill the hunk at point, and its file's header too if no other hunk follows that. */
    @Command(keys = {"diff-mode-map: M-k", "diff-mode-shared-map: k"})
    void diffHunkKill() {
        PatchText text = text();
        HunkPlace hunk = text.requireHunk(caret.point());
        long file = text.fileStart(hunk.start());
        boolean alone = file >= 0
                && file < hunk.start()
                && text.hunksBetween(file, text.fileEnd(file)).size() == 1;
        delete(alone ? file : hunk.start(), hunk.end());
    }

    /** Kill all that the patch says about the file at point. */
    @Command(keys = {"diff-mode-map: M-K", "diff-mode-shared-map: K"})
    void diffFileKill() {
        PatchText text = text();
        long start = fileStart();
        List<HunkPlace> hunks = text.hunksBetween(start, text.fileEnd(start));
        delete(
                start,
                hunks.isEmpty()
                        ? text.fileEnd(start)
                        : hunks.get(hunks.size() - 1).end());
    }

    private void delete(long from, long to) {
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            killRegion(lisp, from, to);
        }
        HunkPlace near = text().hunkNear(from);
        HunkPlace before = text().hunkBefore(from);
        if (before != null && before.style() == Style.CONTEXT) near = before;
        caret.goTo(near == null ? from : near.start());
    }

    /** Split the unified hunk in two, the second of which starts with this line. */
    @Command(keys = "diff-mode-map: C-c C-s")
    void diffSplitHunk() {
        PatchText text = text();
        long line = caret.lineStart();
        HunkPlace hunk = text.hunkBefore(line);
        if (hunk == null || line < hunk.body() || line > hunk.end() || text.sign(line) == '\\')
            throw LispError.userError("Not at a line of a hunk");
        if (hunk.style() != Style.UNIFIED) throw LispError.userError("Only unified hunks can be split");
        Hunk whole = HunkReading.of(text, hunk);
        long old = whole.oldIndex() + 1 + HunkCounts.count(text, hunk.body(), line, " \n-");
        long fresh = whole.newIndex() + 1 + HunkCounts.count(text, hunk.body(), line, " \n+");
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            caret.goTo(line);
            caret.insert("@@ -" + old + ",1 +" + fresh + ",1 @@\n");
            counts.recount(text, line);
            counts.recount(text, hunk.start());
        }
    }

    /** Narrow the buffer to the hunk at point, or with ARG to its file. */
    @Command(
            value = "P",
            keys = {"diff-mode-map: C-c C-n", "diff-mode-shared-map: r"})
    void diffRestrictView(@Opt boolean arg) {
        List<Object> bounds =
                arg ? PatchEditing_Calls.diffBoundsOfFile(lisp) : PatchEditing_Calls.diffBoundsOfHunk(lisp);
        caret.buffer().narrow(toLong(bounds.get(0)), toLong(bounds.get(1)));
    }

    /** Undo COUNT changes, even if the patch is read-only. */
    @Command(value = "P", keys = "diff-mode-shared-map: <remap> <undo>")
    void diffUndo(@Opt Object count) {
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            undo(lisp, count);
        }
    }

    /** Compare the two sides of the hunk at point again, and with IGNORE-WHITESPACE treat unlike blanks as alike. */
    @Command(keys = "diff-mode-map: C-c C-l")
    void diffRefreshHunk(@Opt boolean ignoreWhitespace) {
        PatchText text = text();
        HunkPlace place = text.requireHunk(caret.point());
        if (place.style() == Style.PLAIN) throw LispError.userError("Only unified and context hunks can be refreshed");
        Hunk hunk = HunkReading.of(text, place);
        UnaryOperator<String> key =
                line -> ignoreWhitespace ? line.stripTrailing().replaceAll("[ \t]+", " ") : line;
        List<Change> changes = LineChanges.between(
                hunk.oldLines().stream().map(key).toList(),
                hunk.newLines().stream().map(key).toList());
        String fresh = Hunk.of(changes, hunk.oldLines(), hunk.newLines(), 3).stream()
                .map(part -> new Hunk(
                                part.oldIndex() + hunk.oldIndex(),
                                part.newIndex() + hunk.newIndex(),
                                hunk.heading(),
                                part.lines())
                        .unified())
                .collect(Collectors.joining());
        if (fresh.isEmpty()) {
            PatchEditing_Calls.diffHunkKill(lisp);
            return;
        }
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            text.buffer.replace(place.start(), place.end(), fresh);
            if (place.style() == Style.CONTEXT)
                PatchConversions_Calls.toContext(lisp, place.start(), place.start() + TextLines.length(fresh));
        }
        caret.goTo(place.start());
    }

    /** Compare the two sides of the hunk at point again, treating unlike blanks as alike. */
    @Command(keys = "diff-mode-map: C-c C-w")
    void diffIgnoreWhitespaceHunk() {
        PatchEditing_Calls.diffRefreshHunk(lisp, true);
    }
}
