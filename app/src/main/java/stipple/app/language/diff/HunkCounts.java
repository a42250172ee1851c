package stipple.app.language.diff;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Keeps the numbers in hunks' headers true while the hunks are edited. */
@Feature("diff-mode")
final class HunkCounts {
    /** Non-nil corrects a hunk's header after each command that edits the hunk. With nil that waits until saving. */
    @Defvar("t")
    static final String ON_THE_FLY = "diff-update-on-the-fly";

    private final Lisp lisp;
    private final Caret caret;

    HunkCounts(Lisp lisp, Caret caret) {
        this.lisp = lisp;
        this.caret = caret;
    }

    /** What has been edited since the last command. */
    private static final class Edited {
        long from = Long.MAX_VALUE;
        long to;
        boolean muted;
    }

    private Edited edited() {
        return caret.buffer().attachment(Edited.class, unused -> new Edited());
    }

    void follow(boolean on) {
        hook(on, "after-change-functions", "diff--note-change");
        hook(on, "post-command-hook", "diff--count-edited");
        hook(on, "before-save-hook", "diff--count-before-saving");
    }

    private void hook(boolean on, String hook, String function) {
        if (on) addHook(lisp, lisp.intern(hook), lisp.intern(function), NIL, true);
        else removeHook(lisp, lisp.intern(hook), lisp.intern(function), true);
    }

    /** Runs an edit that leaves the headers right. */
    void unwatched(Runnable edit) {
        Edited edited = edited();
        boolean was = edited.muted;
        edited.muted = true;
        try {
            edit.run();
        } finally {
            edited.muted = was;
        }
    }

    /** Remember that the text from START to END has replaced LENGTH characters. */
    @Defun("diff--note-change")
    void noteChange(long start, long end, long length) {
        Edited edited = edited();
        if (edited.muted
                || lisp.isTrue("undo-in-progress")
                || lisp.isTrue(EditPath.INHIBIT_READ_ONLY)
                || caret.buffer().isTrue(EditPath.READ_ONLY)) return;
        edited.from = Math.min(edited.from, start);
        edited.to = Math.max(end, edited.to + end - start - length);
    }

    /** Correct the header of the hunk whose lines the last command edited. */
    @Defun("diff--count-edited")
    void countEdited() {
        Edited edited = edited();
        if (edited.from == Long.MAX_VALUE) return;
        Buffer buffer = caret.buffer();
        long from = buffer.clamp(edited.from);
        long to = buffer.clamp(edited.to);
        edited.from = Long.MAX_VALUE;
        edited.to = 0;
        if (!lisp.isTrue(ON_THE_FLY)) return;
        PatchText text = new PatchText(lisp, buffer);
        HunkPlace before = text.hunkBefore(from > buffer.begin() ? from - 1 : from);
        if (before == null || from < before.body()) return;
        boolean inNextFile = from > before.end()
                && text.startsWith(before.end(), "--- ")
                && text.startsWith(text.next(before.end()), "+++ ");
        if (inNextFile) return;
        HunkPlace hunk = text.hunkAt(before.start(), false);
        // A line that is still being typed may lack its sign, and would cut the hunk short.
        boolean cutShort = hunk.end() < buffer.end()
                && !text.startsHunk(hunk.end())
                && hunk.end() <= to
                && from <= buffer.lineEnd(hunk.end())
                && " +-!\n".indexOf(text.sign(hunk.end())) < 0
                && !text.introducesFile(hunk.end())
                && !text.namesFiles(hunk.end());
        if (to <= hunk.end() && !cutShort) recount(text, hunk.start());
    }

    /** Correct all headers, if that is not done on the fly. */
    @Defun("diff--count-before-saving")
    void countBeforeSaving() {
        if (!lisp.isTrue(ON_THE_FLY)) HunkCounts_Calls.diffFixupModifs(lisp, caret.pointMin(), caret.pointMax());
    }

    List<Object> regionOrAll() {
        boolean region = lisp.isTrue("current-prefix-arg") || useRegionP(lisp);
        return region ? List.of(regionBeginning(lisp), regionEnd(lisp)) : List.of(caret.pointMin(), caret.pointMax());
    }

    /** Count again the lines of the hunks from START to END: those of the region if it is active, or else all. */
    @Command(reader = "regionOrAll")
    void diffFixupModifs(long start, long end) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(start, end);
        PatchText text = new PatchText(lisp, buffer);
        HunkPlace first = text.hunkBefore(Math.min(start, end));
        List<HunkPlace> hunks = text.hunksBetween(first == null ? buffer.begin() : first.start(), Math.max(start, end));
        for (int i = hunks.size() - 1; i >= 0; i--) recount(text, hunks.get(i).start());
    }

    void recount(PatchText text, long start) {
        HunkPlace hunk = text.hunkAt(start, false);
        unwatched(() -> {
            if (hunk.style() == Style.UNIFIED) {
                Matcher header = text.header(PatchText.UNIFIED, start);
                long old = count(text, hunk.body(), hunk.end(), " \n-");
                long fresh = count(text, hunk.body(), hunk.end(), " \n+");
                setSecond(text, start, header, 3, fresh);
                setSecond(text, start, header, 1, old);
            } else if (hunk.style() == Style.CONTEXT && hunk.middle() < hunk.end()) {
                long second = text.next(hunk.middle());
                long old = hunk.body() < hunk.middle()
                        ? count(text, hunk.body(), hunk.middle(), " \n-!")
                        : count(text, second, hunk.end(), " \n");
                long fresh = second < hunk.end()
                        ? count(text, second, hunk.end(), " \n+!")
                        : count(text, hunk.body(), hunk.middle(), " \n");
                setLast(text, hunk.middle(), PatchText.SECOND_HALF, fresh);
                setLast(text, text.next(start), PatchText.FIRST_HALF, old);
            }
        });
    }

    private static void setLast(PatchText text, long line, Pattern pattern, long count) {
        Matcher header = text.header(pattern, line);
        if (count > 1 || header.group(2) != null)
            setSecond(text, line, header, 1, PatchText.number(header, 1, 0) + count - 1);
    }

    /** Sets the number after the comma in the range that starts with the group. */
    private static void setSecond(PatchText text, long line, Matcher header, int group, long number) {
        String wanted = Long.toString(Math.max(0, number));
        if (header.group(group + 1) == null)
            text.buffer.replace(line + header.end(group), line + header.end(group), "," + wanted);
        else if (!header.group(group + 1).equals(wanted))
            text.buffer.replace(line + header.start(group + 1), line + header.end(group + 1), wanted);
    }

    static long count(PatchText text, long from, long to, String signs) {
        long count = 0;
        for (long line = from; line < to; line = text.next(line)) if (signs.indexOf(text.sign(line)) >= 0) count++;
        return count;
    }
}
