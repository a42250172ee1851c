package stipple.app.language.diff;

import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Commands that write a patch in another style, or the other way round. */
@Feature("diff-mode")
final class PatchConversions {
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final HunkCounts counts;

    PatchConversions(Lisp lisp, Caret caret, Excursions excursions, HunkCounts counts) {
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.counts = counts;
    }

    List<Object> regionOrAll() {
        return counts.regionOrAll();
    }

    /** Write the unified hunks from START to END as context hunks: those of the region if it is active, or else all. */
    @Command(name = "diff-unified->context", reader = "regionOrAll", keys = "diff-mode-map: C-c C-d")
    void toContext(long start, long end) {
        rewrite(start, end, style -> style == Style.UNIFIED, HunkRewriting::toContext, false);
    }

    /** Write the context hunks from START to END as unified hunks, or with TO-CONTEXT the reverse. */
    @Command(name = "diff-context->unified", reader = "regionOrAll", keys = "diff-mode-map: C-c C-u")
    void toUnified(long start, long end, @Opt boolean toContext) {
        if (toContext) PatchConversions_Calls.toContext(lisp, start, end);
        else rewrite(start, end, style -> style == Style.CONTEXT, HunkRewriting::toUnified, false);
    }

    /** Turn the patch from START to END into the one that undoes it: the region if it is active, or else all. */
    @Command(
            reader = "regionOrAll",
            keys = {"diff-mode-map: C-c C-r", "diff-mode-shared-map: R"})
    void diffReverseDirection(long start, long end) {
        caret.buffer().checkRange(start, end);
        PatchText text = new PatchText(lisp, caret.buffer());
        List<Marker> files = new ArrayList<>();
        for (long file : text.fileStarts()) {
            if (file < Math.min(start, end) || file >= Math.max(start, end)) continue;
            FileHeader header = FileHeader.read(text, file);
            if (header.binary || header.copies)
                throw LispError.userError("A " + (header.binary ? "binary patch" : "copy") + " cannot be reversed: "
                        + header.name(false));
            if (header.git) files.add(0, excursions.advancingMarkerAt(file));
        }
        rewrite(start, end, style -> true, HunkRewriting::reverse, true);
        editing(() -> files.forEach(file -> HunkRewriting.reverseGitHeader(text, file.position())));
        files.forEach(Marker::clear);
    }

    /** All hunks are read before any is changed, so a damaged one stops the command with nothing done. */
    private void rewrite(
            long start, long end, Predicate<Style> wanted, Consumer<HunkRewriting> how, boolean swapsNames) {
        Buffer buffer = caret.buffer();
        buffer.checkRange(start, end);
        PatchText text = new PatchText(lisp, buffer);
        long from = Math.min(start, end);
        boolean unended = Math.max(start, end) == buffer.end()
                && buffer.end() > buffer.begin()
                && buffer.charBefore(buffer.end()) != '\n';
        if (unended && text.hunkBefore(buffer.end()) != null)
            editing(() -> buffer.replace(buffer.end(), buffer.end(), "\n"));
        List<HunkRewriting> planned = new ArrayList<>();
        for (HunkPlace hunk : text.hunksBetween(buffer.lineStart(from), Math.max(start, end))) {
            if (hunk.start() < from || !wanted.test(hunk.style())) continue;
            long names = text.previous(text.previous(hunk.start()));
            if (names >= from && text.namesFiles(names)) {
                boolean context = (hunk.style() == Style.CONTEXT) == swapsNames;
                planned.add(HunkRewriting.names(
                        text, hunk, names, context ? "***" : "---", context ? "---" : "+++", swapsNames));
            }
            HunkRewriting rewriting = new HunkRewriting(text, hunk);
            how.accept(rewriting);
            planned.add(rewriting);
        }
        editing(() -> {
            long size = buffer.size();
            for (HunkRewriting rewriting : planned) rewriting.carryOut(buffer.size() - size);
        });
    }

    private void editing(Runnable edit) {
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            excursions.keepingPoint(() -> counts.unwatched(edit));
        }
    }
}
