package stipple.app.language.diff;

import static stipple.app.language.diff.PatchEditing_Calls.diffHunkKill;
import static stipple.app.language.diff.PatchEditing_Calls.diffHunkNext;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.file.coding.CodingSystems_Calls.codingSystemEolType;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.DefinitionNames;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.TextLines;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.ui.NextError;
import stipple.core.window.Window;

/** Commands that take one hunk to its file: to visit the place, to try the hunk or to apply it. */
@Feature("diff-mode")
final class HunkApplying {
    /** Non-nil makes `diff-goto-source' and `diff-apply-hunk' use the old file, and not the new. */
    @Defvar
    static final String JUMP_TO_OLD = "diff-jump-to-old-file";

    /** Non-nil makes `diff-apply-hunk' move on to the next hunk. */
    @Defvar("t")
    static final String ADVANCE = "diff-advance-after-apply-hunk";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final PatchedFiles files;

    HunkApplying(Lisp lisp, Buffers buffers, Caret caret, PatchedFiles files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.files = files;
    }

    private PatchText text() {
        return new PatchText(lisp, caret.buffer());
    }

    static List<String> linesOf(Buffer buffer) {
        return TextLines.of(buffer.rope().toString());
    }

    static long positionOf(Buffer buffer, long index) {
        Rope rope = buffer.rope();
        return index <= 0 ? 1 : index > rope.newlineCount() ? rope.length() + 1 : rope.indexAfterNewline(index) + 1;
    }

    /** The hunk with its lines as the file's buffer would hold them: without the returns that decoding takes away. */
    Hunk suited(PatchText text, HunkPlace place, @Nullable Buffer target) {
        Hunk read = HunkReading.of(text, place);
        UnaryOperator<String> bare = line -> line.endsWith("\r\n") ? line.substring(0, line.length() - 2) + "\n" : line;
        Hunk hunk = text.head(place.start()).endsWith("\r") ? read.withTexts(bare) : read;
        if (target == null
                || !(codingSystemEolType(lisp, target.value("buffer-file-coding-system")) instanceof Long type)
                || type != 1) return hunk;
        Hunk decoded = hunk.withTexts(bare);
        if (decoded.oldLines().equals(decoded.newLines()) && !hunk.oldLines().equals(hunk.newLines()))
            throw LispError.userError("This hunk changes only line ends; use C-x RET f in " + target.name());
        return decoded;
    }

    static void checkText(FileHeader header) {
        if (header.binary || header.special)
            throw LispError.userError("Cannot apply a patch to "
                    + (header.binary ? "the binary file " : "the link or submodule ") + header.newName);
    }

    /** The hunk at point, unless point is at a file that has none. */
    private HunkPlace hunkAtPoint() {
        PatchText text = text();
        long file = text.fileStart(caret.point());
        FileHeader header = files.headerAt(caret.point());
        checkText(header);
        HunkPlace hunk = text.requireHunk(caret.point());
        if (file < 0 || text.fileStart(hunk.start()) == file) return hunk;
        HunkPlace before = text.hunkBefore(caret.point());
        if (before != null && before.start() > file) return before;
        throw LispError.userError("The patch has no hunk for " + header.newName);
    }

    /** Apply the hunk at point to its file's buffer, which is not saved. With REVERSE, undo the hunk. */
    @Command(value = "P", keys = "diff-mode-map: C-c C-a")
    void diffApplyHunk(@Opt boolean reverse) {
        PatchText text = text();
        HunkPlace place = hunkAtPoint();
        FileHeader header = files.headerAt(place.start());
        HunkReading.of(text, place);
        if (header.copies) throw LispError.userError("This hunk is for a copy; use M-x diff-apply-buffer");
        Buffer target = files.visit(header, lisp.isTrue(JUMP_TO_OLD), true);
        List<String> lines = linesOf(target);
        HunkMatch match = match(suited(text, place, target), reverse, lines);
        if (header.creates && !reverse && !match.applied() && !lines.isEmpty())
            throw LispError.userError("The patch creates " + header.newName + ", which has other text already");
        show(target, match.index());
        if (match.applied()
                && !yOrNP(
                        lisp,
                        reverse
                                ? "Hunk hasn't been applied yet; apply it now? "
                                : "Hunk has already been applied; undo it? ")) {
            lisp.message("(Nothing done)");
            return;
        }
        if (!lines.equals(linesOf(target))) throw LispError.userError(target.name() + " has changed meanwhile");
        replace(target, lines, match);
        show(target, match.index());
        lisp.message(describe(match, match.applied() == reverse ? "applied" : "undone"));
        HunkPlace next = lisp.isTrue(ADVANCE) ? text.hunkFrom(place.end()) : null;
        if (next != null) caret.goTo(next.start());
    }

    void replace(Buffer target, List<String> lines, HunkMatch match) {
        try (Restore current = buffers.select(target);
                Restore restriction = buffers.saveRestriction()) {
            target.widen();
            target.replace(
                    positionOf(target, match.index()),
                    positionOf(target, match.end()),
                    String.join("", match.replacement(lines)));
        }
    }

    private static HunkMatch match(Hunk hunk, boolean reverse, List<String> lines) {
        HunkMatch match = HunkMatch.find(reverse ? hunk.reversed() : hunk, lines);
        if (match == null) throw LispError.userError("Can't find the text to patch");
        return match;
    }

    private static String describe(HunkMatch match, String state) {
        int offset = match.offset();
        return "Hunk " + state
                + (offset == 0 ? "" : " at offset " + offset + (Math.abs(offset) == 1 ? " line" : " lines"))
                + (match.fuzzy() ? ", ignoring blanks" : "");
    }

    private void show(Buffer target, int index) {
        Window window = displayBuffer(lisp, target);
        if (window != null) window.setPoint(target.clamp(positionOf(target, index)));
    }

    /** Say whether the hunk at point can be applied, or with REVERSE undone. */
    @Command(value = "P", keys = "diff-mode-map: C-c C-t")
    void diffTestHunk(@Opt boolean reverse) {
        HunkPlace place = hunkAtPoint();
        Buffer target = files.visit(files.headerAt(place.start()), lisp.isTrue(JUMP_TO_OLD), false);
        HunkMatch match = match(suited(text(), place, target), reverse, linesOf(target));
        show(target, match.index());
        lisp.message(describe(match, (match.applied() ? "already " : "not yet ") + (reverse ? "undone" : "applied")));
    }

    /** Delete the hunks from point on that have been applied already. */
    @Command
    void diffKillAppliedHunks() {
        PatchText text = text();
        List<HunkPlace> hunks =
                text.hunksBetween(text.requireHunk(caret.point()).start(), caret.pointMax());
        for (int i = hunks.size() - 1; i >= 0; i--) {
            HunkPlace place = hunks.get(i);
            Buffer target = files.visit(files.headerAt(place.start()), false, false);
            HunkMatch match = HunkMatch.find(suited(text, place, target), linesOf(target));
            if (match == null || !match.applied()) continue;
            caret.goTo(place.start());
            diffHunkKill(lisp);
        }
    }

    /** The place in a file that a position in a hunk stands for. The hunk is looked for, in case the file has changed. */
    long sourceOf(PatchText text, HunkPlace place, long position, Buffer target, boolean old) {
        long line = text.buffer.lineStart(Math.max(place.body(), Math.min(position, place.end() - 1)));
        long index;
        boolean isNew = !old;
        if (place.style() == Style.COMBINED) {
            Matcher start = Pattern.compile("\\+(\\d{1,9})").matcher(text.head(place.start()));
            index = start.find() ? Long.parseLong(start.group(1)) - 1 : 0;
            for (long at = place.body(); at < line; at = text.next(at))
                if (text.sign(at) != '-' && text.sign(at + 1) != '-') index++;
            return positionOf(target, index);
        }
        Hunk hunk = HunkReading.of(text, place);
        HunkMatch match = HunkMatch.find(hunk, linesOf(target));
        if (match != null) isNew = match.applied();
        index = match != null ? match.index() : isNew ? hunk.newIndex() : hunk.oldIndex();
        long from = line > place.middle() ? text.next(place.middle()) : place.body();
        index += HunkCounts.count(text, from, line, (isNew ? " \n!+>" : " \n!-<"));
        long start = positionOf(target, index);
        long column = position < line ? 0 : Math.max(0, position - line - (place.style() == Style.UNIFIED ? 1 : 2));
        return Math.min(start + column, target.rope().lineEnd(start - 1) + 1);
    }

    List<Object> otherAndEvent() {
        return List.of(lisp.value("current-prefix-arg"), lisp.value("last-input-event"));
    }

    /** Visit the line that this line of the patch stands for; with OTHER-FILE, in the old file. A mouse EVENT says which line. */
    @Command(
            reader = "otherAndEvent",
            keys = {
                "diff-mode-map: C-c C-c",
                "diff-mode-map: M-o",
                "diff-mode-map: M-RET",
                "diff-mode-shared-map: o",
                "diff-mode-shared-map: RET",
                "diff-mode-shared-map: <mouse-2>",
                "diff-mode-shared-map: <double-mouse-1>"
            })
    void diffGotoSource(@Opt boolean otherFile, Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        PatchText text = text();
        boolean old = otherFile != lisp.isTrue(JUMP_TO_OLD);
        HunkPlace place = hunkAtPoint();
        Buffer target = files.visit(files.headerAt(place.start()), old, false);
        long position = sourceOf(text, place, caret.point(), target, old);
        lisp.set(NextError.LAST_BUFFER, text.buffer);
        popToBuffer(lisp, target, T);
        if (position != target.clamp(position)) target.widen();
        caret.goTo(position);
    }

    /** Move COUNT hunks on, from the top if RESET, and visit that hunk's place. This is the mode's `next-error-function'. */
    @Defun
    void diffNextError(@Opt(1) long count, boolean reset) {
        if (reset) caret.goTo(caret.pointMin());
        diffHunkNext(lisp, count);
        if (count > 0 && !text().startsHunk(caret.lineStart())) throw LispError.userError("No next hunk");
        Window window = getBufferWindow(lisp, caret.buffer());
        if (window != null) window.setPoint(caret.point());
        HunkApplying_Calls.diffGotoSource(lisp, false, NIL);
    }

    /** Return the name of the definition that the hunk at point first changes, or nil. */
    @Defun
    @Nullable
    String diffCurrentDefun() {
        return definitionAt(text(), hunkAtPoint(), caret.point());
    }

    /** The definition at the first changed line from a position on. */
    @Nullable
    String definitionAt(PatchText text, HunkPlace place, long position) {
        FileHeader header = files.headerAt(place.start());
        if (files.existing(header, false) == null) return null;
        Buffer target = files.visit(header, false, false);
        long changed = text.forward(
                Math.max(place.body(), text.buffer.lineStart(position)),
                line -> line >= place.end() || (line != place.middle() && "+-!<>".indexOf(text.sign(line)) >= 0));
        long source = sourceOf(text, place, changed < 0 ? position : changed, target, false);
        try (Restore current = buffers.select(target);
                Restore excursion = buffers.saveExcursion()) {
            target.setPoint(target.clamp(source));
            return DefinitionNames.atPoint(lisp);
        }
    }
}
