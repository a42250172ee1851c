package stipple.app.language.diff;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayGet;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.app.kit.diff.Refinement;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Highlights the words that a hunk changes. */
@Feature("diff-mode")
final class HunkRefining {
    /** When changed words are highlighted: `font-lock' as hunks are shown, `navigation' as they are moved to, nil on request. */
    @Defvar("font-lock")
    static final String WHEN = "diff-refine";

    /** Words that a hunk changes. */
    @Defface("((t :inverse-video t))")
    static final String CHANGED = "diff-refine-changed";
    /** Words that a hunk removes. */
    @Defface("((t :inherit (diff-refine-changed diff-removed)))")
    static final String REMOVED = "diff-refine-removed";
    /** Words that a hunk adds. */
    @Defface("((t :inherit (diff-refine-changed diff-added)))")
    static final String ADDED = "diff-refine-added";

    /** Drawing looks no further than this for the start of a hunk, and leaves longer hunks alone. */
    private static final int REACH = 50_000;

    private final Lisp lisp;
    private final Buffers buffers;

    HunkRefining(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** The hunks decorated since the last edit. A long one is shown in many pieces. */
    private static final class Done {
        final Set<HunkPlace> hunks = new HashSet<>();
        long tick;
    }

    /** Highlight the words that the hunk at point changes. */
    @Command(keys = "diff-mode-map: C-c C-b")
    void diffRefineHunk() {
        PatchText text = new PatchText(lisp, buffers.current());
        decorate(text, text.requireHunk(text.buffer.point()), true);
    }

    void arrived() {
        if (isSymbol(lisp.value(WHEN), "navigation")) HunkRefining_Calls.diffRefineHunk(lisp);
    }

    /** Decorate the hunks from START to END, which are about to be shown. */
    @Defun("diff--decorate")
    void decorateShown(long start, long end) {
        Buffer buffer = buffers.current();
        buffer.checkRange(start, end);
        Done done = buffer.attachment(Done.class, unused -> new Done());
        if (done.tick != buffer.contents().charsTick()) done.hunks.clear();
        done.tick = buffer.contents().charsTick();
        try (Restore restriction = buffers.saveRestriction()) {
            buffer.narrow(buffer.lineStart(buffer.clamp(start - REACH)), buffer.lineEnd(buffer.clamp(end + REACH)));
            PatchText text = new PatchText(lisp, buffer);
            HunkPlace first = text.hunkBefore(buffer.clamp(start));
            for (HunkPlace hunk :
                    text.hunksBetween(first == null ? buffer.lineStart(buffer.clamp(start)) : first.start(), end))
                if (hunk.end() > start && done.hunks.add(hunk))
                    decorate(text, hunk, isSymbol(lisp.value(WHEN), "font-lock"));
        }
    }

    private void decorate(PatchText text, HunkPlace hunk, boolean refines) {
        Symbol tag = lisp.intern("diff-mode");
        Buffer buffer = text.buffer;
        for (Overlay overlay : buffer.overlays().touching(hunk.start() + 1, hunk.end() - 1)) {
            Object kind = overlayGet(lisp, overlay, tag);
            if (kind != NIL && (refines || kind == T)) overlay.delete();
        }
        int prefix = hunk.style() == Style.UNIFIED ? 1 : 2;
        List<Piece> old = new ArrayList<>();
        List<Piece> fresh = new ArrayList<>();
        for (long line = hunk.body();
                line <= hunk.end();
                line = line == hunk.end() ? line + 1 : Math.min(hunk.end(), text.next(line))) {
            int sign = line == hunk.end() ? ' ' : text.sign(line);
            Piece piece = new Piece(buffer, Math.min(line + prefix, text.next(line)), text.next(line));
            if (hunk.style() == Style.UNIFIED
                    && sign != ' '
                    && (text.startsWith(line, "--- ") || text.startsWith(line, "+++ ")))
                // By itself such a line looks like a file's header.
                buffer.overlays()
                        .add(line, buffer.lineEnd(line))
                        .put(tag, T)
                        .put(lisp.intern("evaporate"), T)
                        .put(lisp.intern("face"), lisp.intern(sign == '-' ? DiffMode.REMOVED : DiffMode.ADDED));
            if (sign == '!') (line < hunk.middle() ? old : fresh).add(piece);
            else if (sign == '<' || (sign == '-' && prefix == 1)) old.add(piece);
            else if (sign == '>' || (sign == '+' && prefix == 1)) fresh.add(piece);
            else if (line == hunk.end() || (sign != '\\' && prefix == 1)) {
                if (refines && !old.isEmpty() && !fresh.isEmpty())
                    for (Overlay overlay : Refinement.mark(lisp, old, REMOVED, fresh, ADDED))
                        overlay.put(tag, lisp.intern("fine"));
                old.clear();
                fresh.clear();
            }
        }
    }
}
