package stipple.app.writing.org.structure;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.Reordering;
import stipple.app.writing.org.entry.OrgTags;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** Promotes, demotes, moves, cuts and pastes subtrees. */
@Feature("org")
public final class Subtrees {
    private static final Pattern STARS = Pattern.compile("(?md)^\\*+(?= )");

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final OrgTags tags;

    private boolean copiedFolded;

    Subtrees(Lisp lisp, OrgText text, Folds folds, OrgTags tags) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.tags = tags;
    }

    private void shift(int levels) {
        long heading = text.heading();
        int level = text.document().level(heading);
        if (level + levels < 1) throw LispError.userError("Cannot promote to level 0.  UNDO to recover if necessary");
        text.replace(heading, heading + level + 1, "*".repeat(level + levels) + " ");
        tags.realign(heading);
    }

    private void stepPastEmptyTitle() {
        if (!text.atHeading()
                || !text.headline().title().isEmpty()
                || !text.headline().tags().isEmpty()) return;
        if (text.point() < text.lineEnd() && text.buffer().charAfter(text.point()) == ' ') text.goTo(text.point() + 1);
    }

    /** Make this heading, or those in the region, one level shallower. */
    @Command(
            name = {"org-do-promote", "org-promote"},
            value = "*")
    void orgDoPromote() {
        shiftSelection(-1);
    }

    /** Make this heading, or those in the region, one level deeper. */
    @Command(
            name = {"org-do-demote", "org-demote"},
            value = "*")
    void orgDoDemote() {
        shiftSelection(1);
    }

    private void shiftSelection(int levels) {
        text.forSelection(() -> shift(levels));
        stepPastEmptyTitle();
        lisp.set(EditPath.DEACTIVATE_MARK, NIL);
    }

    /** Make this subtree one level shallower. */
    @Command(value = "*", keys = "org-mode-map: C-c C-<")
    void orgPromoteSubtree() {
        shiftSubtree(-1);
    }

    /** Make this subtree one level deeper. */
    @Command(value = "*", keys = "org-mode-map: C-c C->")
    void orgDemoteSubtree() {
        shiftSubtree(1);
    }

    private void shiftSubtree(int levels) {
        text.forEach(
                text.document().headings(text.heading(), text.document().subtreeEnd(text.heading())),
                () -> shift(levels));
    }

    /** On a heading with no title yet, makes it a child of the one before, and on repeats takes it outward. */
    public boolean cycleLevel() {
        if (!text.atHeading()
                || text.point() != text.lineEnd()
                || !text.headline().title().isEmpty()
                || !text.headline().tags().isEmpty()) return false;
        int level = text.headline().level();
        int before = text.document().level(text.heading() - 1);
        shift((level == before
                        ? level + 1
                        : level == 1 ? Math.max(1, before) : level > before ? Math.max(1, before - 1) : level - 1)
                - level);
        return true;
    }

    /** Move this subtree down past COUNT others of its level. */
    @Command("*p")
    void orgMoveSubtreeDown(@Opt(1) long count) {
        OrgDocument document = text.document();
        long column = text.point() - text.lineStart();
        text.goTo(text.heading());
        List<Long> headings = new ArrayList<>(List.of(text.heading()));
        for (long i = 0; i < Math.abs(count); i++) {
            long other = document.sibling(headings.get(headings.size() - 1), Long.signum(count));
            if (other < text.buffer().begin() || other >= text.buffer().end())
                throw LispError.userError("Cannot move past superior level or buffer limit");
            headings.add(other);
        }
        Collections.sort(headings);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, headings.size()).boxed().toList());
        Collections.rotate(order, -Long.signum(count));
        long[] starts = Reordering.apply(text, folds, pieces(headings), order);
        text.goTo(starts[count > 0 ? starts.length - 1 : 0]);
        text.goTo(Math.min(text.point() + column, text.lineEnd()));
    }

    List<Reordering.Piece> pieces(List<Long> headings) {
        return headings.stream()
                .map(each -> new Reordering.Piece(
                        each, text.buffer().clamp(text.document().subtreeEnd(each))))
                .toList();
    }

    /** Move this subtree up past COUNT others of its level. */
    @Command("*p")
    void orgMoveSubtreeUp(@Opt(1) long count) {
        Subtrees_Calls.orgMoveSubtreeDown(lisp, -count);
    }

    /** Put this subtree, or COUNT of them, in the kill ring. With CUT, take them out of the buffer. */
    @Command("p")
    void orgCopySubtree(@Opt(1) long count, boolean cut) {
        long begin = text.heading();
        long last = begin;
        for (long i = 1; i < count && text.document().sibling(last, 1) != 0; i++)
            last = text.document().sibling(last, 1);
        long end = text.buffer().clamp(text.document().subtreeEnd(last));
        copiedFolded = folds.isHidden(text.document().lineEnd(begin));
        killNew(lisp, text.buffer().substring(text.buffer().clamp(begin), end));
        if (cut) text.delete(begin, end);
        lisp.message((cut ? "Cut" : "Copied") + ": Subtree(s) with " + (end - begin) + " characters");
    }

    /** Kill this subtree, or COUNT of them. */
    @Command("*p")
    void orgCutSubtree(@Opt(1) long count) {
        Subtrees_Calls.orgCopySubtree(lisp, count, true);
    }

    /** Insert the subtree last killed, or the text TREE, before the next heading: at LEVEL, or the level that fits there. */
    @Command("*P")
    void orgPasteSubtree(@Opt Object level, @Nullable String tree) {
        String subtree = tree != null ? tree : toText(currentKill(lisp, 0));
        if (!STARS.matcher(subtree.replaceFirst("\\A\\s*\\n", "")).lookingAt())
            throw LispError.userError("The kill is not a (set of) tree(s).  Use `C-y' to yank anyway");
        OrgDocument document = text.document();
        boolean starsOnly = text.line().matches("\\*+ *");
        boolean before = starsOnly || (text.atHeading() && text.point() == text.lineStart());
        long at = before ? text.lineStart() : text.buffer().clamp(document.entryEnd(text.point()));
        long wanted = level != NIL
                ? ThisCommand.numeric(level)
                : starsOnly
                        ? text.line().strip().length()
                        : Math.max(
                                document.level(text.point()),
                                document.level(text.atHeading() && !before ? text.lineStart() - 1 : at));
        if (wanted > 1000) throw LispError.userError("That level is too deep");
        if (starsOnly) text.delete(at, document.nextLine(at));
        List<Marker> following = text.buffer().contents().markersBetween(at, at);
        long size = text.buffer().size();
        text.goTo(paste(at, subtree, (int) Math.max(1, wanted)));
        for (Marker marker : following)
            if (marker.buffer() != null)
                marker.set(marker.buffer(), at + text.buffer().size() - size);
        folds.showHeading(text.point());
        if (copiedFolded && tree == null) folds.hideSubtree(text.point());
    }

    /** Inserts subtrees so that the first has this level, and returns where it starts. */
    public long paste(long position, String subtree, int level) {
        Matcher first = STARS.matcher(subtree);
        int shift = first.find() ? level - first.group().length() : 0;
        String shifted =
                first.replaceAll(stars -> "*".repeat(Math.max(1, stars.group().length() + shift)));
        long at = text.endLine(position);
        text.insertAt(at, shifted.endsWith("\n") ? shifted : shifted + "\n");
        if (shift != 0)
            text.forEach(text.document().headings(at, at + OrgText.length(shifted)), () -> tags.realign(text.point()));
        return text.document().entryEnd(at - 1);
    }

    /** Put COUNT copies of this subtree after it, each with its dates later by SHIFT, such as "+1w". */
    @Command(
            value = "*nNumber of clones to produce: \nsDate shift per clone (e.g. +1w, empty to copy unchanged): ",
            keys = "org-mode-map: C-c C-x c")
    void orgCloneSubtreeWithTimeShift(int count, @Nullable String shift) {
        Matcher step = Pattern.compile("\\s*(?:([-+]?\\d{1,4})([hdwmy]))?\\s*").matcher(Objects.toString(shift, ""));
        if (!step.matches() || count < 0 || count > 10_000)
            throw LispError.userError("Invalid count or shift of clones");
        long end = text.endLine(text.document().subtreeEnd(text.heading()));
        String original = text.document().text(text.heading(), end).replaceAll("(?md)^[ \\t]*(?:CLOCK:|:ID:).*\\n", "");
        StringBuilder clones = new StringBuilder();
        for (long i = 1; i <= count; i++) {
            long times = i;
            lisp.pollQuit();
            clones.append(
                    step.group(1) == null
                            ? original
                            : OrgTimestamp.PATTERN.matcher(original).replaceAll(found -> {
                                OrgTimestamp stamp = Objects.requireNonNull(OrgTimestamp.parse(found.group()));
                                return stamp.movedTo(OrgTimestamp.shift(
                                                stamp.start(),
                                                times * Long.parseLong(step.group(1)),
                                                step.group(2).charAt(0)))
                                        .toString();
                            }));
        }
        text.insertAt(end, clones.toString());
    }

    /** Swaps the element at point with the one before or after it. */
    public void dragElement(int direction) {
        OrgNode element = text.document().elementAt(text.point());
        List<OrgNode> siblings =
                element.parent() == null ? List.of() : element.parent().children();
        int other = siblings.indexOf(element) + direction;
        if (other < 0 || other >= siblings.size())
            throw LispError.userError("Cannot drag element " + (direction > 0 ? "forward" : "backward"));
        long offset = text.point() - element.begin();
        List<Reordering.Piece> pair = Stream.of(element, siblings.get(other))
                .sorted(Comparator.comparingLong(OrgNode::begin))
                .map(node -> new Reordering.Piece(node.begin(), node.bodyEnd()))
                .toList();
        text.goTo(Reordering.apply(text, folds, pair, List.of(1, 0))[direction > 0 ? 1 : 0] + offset);
    }
}
