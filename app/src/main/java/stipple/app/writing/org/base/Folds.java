package stipple.app.writing.org.base;

import static stipple.core.lisp.value.Values.T;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.core.buffer.Overlay;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** Hides and shows stretches of Org text, with overlays that the outline commands understand too. */
public final class Folds {
    private static final Pattern DRAWER = Pattern.compile("(?md)^[ \\t]*:([-\\w]+):[ \\t]*$");

    private final OrgText text;
    private final Symbol invisible;
    private final Symbol outline;
    private final Symbol block;
    private final List<Symbol> names;

    Folds(Lisp lisp, OrgText text) {
        this.text = text;
        invisible = lisp.intern("invisible");
        outline = lisp.intern("outline");
        block = lisp.intern("org-hide-block");
        names = Stream.of("evaporate", "isearch-open-invisible", "org--reveal-found")
                .map(lisp::intern)
                .toList();
    }

    public void hide(long from, long to) {
        show(from, to);
        add(from, to, outline);
    }

    /** Hides text of which none is hidden yet. */
    public void hideShown(long from, long to) {
        add(from, to, outline);
    }

    public void show(long from, long to) {
        remove(from, to, outline);
    }

    public void setBlockHidden(long from, long to, boolean hidden) {
        remove(from, to, block);
        if (hidden) add(from, to, block);
    }

    public void showAll() {
        show(1, text.document().end());
        remove(1, text.document().end(), block);
    }

    private void add(long from, long to, Symbol kind) {
        if (from >= to) return;
        new Overlay(true, false)
                .put(invisible, kind)
                .put(names.get(0), T)
                .put(names.get(1), names.get(2))
                .move(text.buffer(), from, to);
    }

    private void remove(long from, long to, Symbol kind) {
        if (from >= to) return;
        for (Overlay fold : text.buffer().overlays().touching(from, to)) {
            long start = fold.start();
            long end = fold.end();
            if (!kind.equals(Plists.get(fold.plist(), invisible)) || end <= from || start >= to) continue;
            fold.delete();
            add(start, from, kind);
            add(to, end, kind);
        }
    }

    public boolean isHidden(long position) {
        return hiddenUntil(position) > position;
    }

    /** The first position from this one on that is not folded. */
    public long hiddenUntil(long position) {
        long end = position;
        for (long at = 0; at != end; ) {
            at = end;
            for (Overlay fold : text.buffer().overlays().at(at)) {
                Object kind = Plists.get(fold.plist(), invisible);
                if (outline.equals(kind) || block.equals(kind)) end = Math.max(end, fold.end());
            }
        }
        return end;
    }

    /** The folds within a stretch, as pairs of offsets from its start, so that they can follow text that moves. */
    public List<long[]> within(long from, long to) {
        return text.buffer().overlays().touching(from, to).stream()
                .filter(fold -> outline.equals(Plists.get(fold.plist(), invisible))
                        && fold.start() >= from
                        && fold.start() < to)
                .map(fold -> new long[] {fold.start() - from, Math.min(to - 1, fold.end()) - from})
                .toList();
    }

    public void restore(List<long[]> folds, long from) {
        for (long[] fold : folds) hide(from + fold[0], from + fold[1]);
    }

    /** The end of the text before a heading or the buffer's end, less its last newline. */
    public long before(long end) {
        return end > 1 && text.document().lineStart(end) == end ? end - 1 : end;
    }

    public void hideSubtree(long heading) {
        hide(text.document().lineEnd(heading), before(text.document().subtreeEnd(heading)));
    }

    public void showHeading(long heading) {
        show(Math.max(1, heading - 1), text.document().lineEnd(heading));
    }

    public void showEntry(long heading) {
        long end = text.document().entryEnd(heading);
        show(Math.max(1, heading - 1), end == text.document().end() ? end : end - 1);
        hideDrawers(Math.max(1, heading), end);
    }

    public void showChildren(long heading) {
        text.document().children(heading).forEach(this::showHeading);
    }

    /** Shows the line at the position, the headings over it, and if it is in a body, that body. */
    public void reveal(long position) {
        OrgDocument document = text.document();
        long heading = document.headingAt(position);
        document.lineage(heading).forEach(this::showHeading);
        if (document.lineStart(position) == heading || !isHidden(Math.max(1, position - 1))) return;
        showEntry(heading);
        for (Overlay fold : text.buffer().overlays().at(position - 1)) {
            Object kind = Plists.get(fold.plist(), invisible);
            if (outline.equals(kind) || block.equals(kind)) fold.delete();
        }
    }

    /** Folds the drawers that are in sight in a stretch. */
    public void hideDrawers(long from, long to) {
        OrgDocument document = text.document();
        for (long at = from; at < to; at = document.entryEnd(at)) {
            long end = Math.min(to, document.entryEnd(at));
            if (document.isHeading(at) && isHidden(document.lineEnd(at))) continue;
            String entry = document.text(at, end);
            long start = 0;
            long position = at;
            int index = 0;
            for (Matcher line = DRAWER.matcher(entry); line.find(); index = line.end()) {
                position += entry.codePointCount(index, line.end());
                if (!line.group(1).equalsIgnoreCase("END")) {
                    if (start == 0 && document.rawBlockAt(position) == null) start = position;
                } else if (start != 0) {
                    hide(start, position);
                    start = 0;
                }
            }
        }
    }
}
