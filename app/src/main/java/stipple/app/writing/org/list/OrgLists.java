package stipple.app.writing.org.list;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.Reordering;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.ThisCommand;

/** Adds, moves, indents and ticks the items of plain lists. */
@Feature("org-list")
@Provides
public final class OrgLists {
    private static final List<String> BULLETS = List.of("-", "+", "*", "1.", "1)");

    private final Lisp lisp;
    private final OrgText text;
    private final Cookies cookies;
    private final Folds folds;
    private final ThisCommand thisCommand;

    OrgLists(Lisp lisp, OrgText text, Cookies cookies, Folds folds, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.text = text;
        this.cookies = cookies;
        this.folds = folds;
        this.thisCommand = thisCommand;
    }

    /** The innermost item that point is in. */
    public @Nullable OrgNode item() {
        if (text.atHeading()) return null;
        OrgNode element = text.document().elementAt(text.lineEnd());
        OrgNode item = element.within(OrgKind.ITEM);
        if (item != null || !element.is(OrgKind.PLAIN_LIST) || text.lineStart() != element.bodyEnd()) return item;
        return element.children().get(element.children().size() - 1);
    }

    public boolean atItem() {
        OrgNode item = ItemLine.parse(text.line()) == null ? null : item();
        return item != null && item.begin() == text.lineStart();
    }

    /** Return t if an item starts on this line. */
    @Defun
    boolean orgAtItemP() {
        return atItem();
    }

    /** Return t if an item with a checkbox starts on this line. */
    @Defun
    boolean orgAtItemCheckboxP() {
        return atItem() && !list().at(text.point()).box.isEmpty();
    }

    /** Return the start of the item that point is in, or nil. */
    @Defun
    Object orgInItemP() {
        OrgNode item = item();
        return item == null ? NIL : (Object) item.begin();
    }

    private PlainList list() {
        OrgNode item = item();
        if (item == null) throw LispError.error("Not in an item");
        return new PlainList(text, item);
    }

    private void write(PlainList list) {
        list.write();
        cookies.countBoxes(text.headingOrTop());
    }

    /** Renumber this list, and mend its bullets, indentation and checkboxes. */
    @Command("*")
    void orgListRepair() {
        write(list());
    }

    /** Start a new item, with a box if CHECKBOX, taking along the text after point. Return nil if point is in no list. */
    @Command("*P")
    boolean orgInsertItem(@Opt boolean checkbox) {
        OrgNode node = item();
        if (node == null || folds.isHidden(node.begin())) return false;
        PlainList list = list();
        PlainList.Item item = list.at(node.begin());
        boolean described = !list.under(item.parent).get(0).node.nodes("tag").isEmpty();
        String gap = "\n".repeat(blankLines(list, item));
        String head = item.line.indent() + item.bullet + " " + (checkbox ? "[ ] " : "");
        long end = text.textEnd(item.end());
        long contents = node.nodes("tag").isEmpty()
                ? item.begin() + item.line.length()
                : node.nodes("tag").get(node.nodes("tag").size() - 1).end();
        if (text.point() <= contents && end >= item.begin() + item.line.length()) {
            text.goTo(item.begin());
            text.insertAt(item.begin(), head + (described ? " :: " : "") + "\n" + gap);
            text.goTo(item.begin() + head.length());
        } else {
            long split = folds.isHidden(text.point()) ? end : Math.min(text.point(), Math.max(end, contents));
            long from = Math.max(contents, text.textEnd(split));
            long to = split;
            while (text.buffer().charAfter(to) == ' ' || text.buffer().charAfter(to) == '\t') to++;
            if (from < text.document().lineStart(split) && to < end) to = split;
            text.replace(from, to, "\n" + gap + head + (described ? " :: " : ""));
            text.goTo(from + 1 + gap.length() + head.length());
        }
        text.endLine(Math.min(text.document().end(), text.document().nextLine(text.point())));
        if (checkbox) write(list());
        else list().write();
        text.goTo(text.lineStart()
                + Objects.requireNonNull(ItemLine.parse(text.line())).length()
                - (described ? 1 : 0));
        return true;
    }

    private int blankLines(PlainList list, PlainList.Item item) {
        PlainList.Item next = list.sibling(item, 1);
        if (next != null || list.sibling(item, -1) != null)
            return text.blankLinesBefore((next != null ? next : item).begin());
        if (text.point() > text.textEnd(item.end()) && text.blankLinesBefore(text.lineStart()) > 0) return 1;
        return text.document().text(list.items.get(0).begin(), item.end()).contains("\n\n") ? 1 : 0;
    }

    /** Swap this item with the next. */
    @Command("*")
    void orgMoveItemDown() {
        move(1);
    }

    /** Swap this item with the one before. */
    @Command("*")
    void orgMoveItemUp() {
        move(-1);
    }

    private void move(int direction) {
        PlainList list = list();
        PlainList.Item item = list.at(text.point());
        PlainList.Item other = list.sibling(item, direction);
        if (other == null)
            throw LispError.userError("Cannot move this item further " + (direction > 0 ? "down" : "up"));
        long column = text.point() - text.lineStart();
        List<OrgNode> pair = direction > 0 ? List.of(item.node, other.node) : List.of(other.node, item.node);
        long[] starts = Reordering.apply(
                text,
                folds,
                pair.stream()
                        .map(node -> new Reordering.Piece(node.begin(), node.bodyEnd()))
                        .toList(),
                List.of(1, 0));
        text.goTo(starts[direction > 0 ? 1 : 0]);
        list().write();
        text.goTo(Math.min(text.lineStart() + column, text.lineEnd()));
    }

    /** Move to the next item of this list. */
    @Command
    void orgNextItem() {
        goToSibling(1);
    }

    /** Move to the previous item of this list. */
    @Command
    void orgPreviousItem() {
        goToSibling(-1);
    }

    private void goToSibling(int direction) {
        PlainList list = list();
        PlainList.Item other = list.sibling(list.at(text.point()), direction);
        if (other == null) throw LispError.error(direction > 0 ? "On last item" : "On first item");
        text.goTo(other.begin());
    }

    /** Indent this item, or those in the region, without their subitems. */
    @Command("*")
    void orgIndentItem() {
        shift(1, false);
    }

    /** Outdent this item, or those in the region. */
    @Command("*")
    void orgOutdentItem() {
        shift(-1, false);
    }

    /** Indent this item with its subitems; on the first item, the whole list. */
    @Command("*")
    void orgIndentItemTree() {
        shift(1, true);
    }

    /** Outdent this item with its subitems; on the first item, the whole list. */
    @Command("*")
    void orgOutdentItemTree() {
        shift(-1, true);
    }

    private void shift(int direction, boolean tree) {
        PlainList list = list();
        PlainList.Item here = list.at(text.point());
        boolean region = useRegionP(lisp);
        long from = region ? text.document().lineStart(regionBeginning(lisp)) : here.begin();
        long to = region ? regionEnd(lisp) : tree ? here.end() : from + 1;
        if (from == list.items.get(0).begin() && !region) {
            if (!tree) throw LispError.userError("At first item: use S-M-<left/right> to move the whole list");
            if (here.column + direction < 0) throw LispError.error("Cannot outdent beyond margin");
            here.column += direction;
            list.writeLayout();
        } else {
            reparent(list, item -> item.begin() >= from && item.begin() < to, direction);
            write(list);
        }
        lisp.set(EditPath.DEACTIVATE_MARK, NIL);
    }

    private static void reparent(PlainList list, Predicate<PlainList.Item> moves, int direction) {
        Map<PlainList.Item, Integer> depths = new HashMap<>();
        for (PlainList.Item item : list.items)
            depths.put(item, item.parent == null ? 0 : depths.getOrDefault(item.parent, 0) + 1);
        List<PlainList.Item> path = new ArrayList<>();
        for (PlainList.Item item : list.items) {
            int depth = depths.getOrDefault(item, 0) + (moves.test(item) ? direction : 0);
            if (depth < 0) throw LispError.error("Cannot outdent top-level items");
            if (depth > path.size())
                throw LispError.error(
                        direction > 0
                                ? "Cannot indent the first item of a list"
                                : "Cannot outdent an item without its children");
            path.subList(depth, path.size()).clear();
            item.parent = depth == 0 ? null : path.get(depth - 1);
            path.add(item);
        }
    }

    /** On an empty item, makes it a child of the one before, and on repeats takes it outward. */
    public boolean cycleIndentation() {
        if (!atItem()) return false;
        PlainList list = list();
        PlainList.Item item = list.at(text.point());
        if (text.textEnd(item.end()) > item.begin() + item.line.length()) return false;
        boolean outward = item.parent != null && (thisCommand.isRepeated() || list.sibling(item, -1) == null);
        if (!outward && list.sibling(item, -1) == null) return false;
        shift(outward ? -1 : 1, false);
        text.goTo(text.lineEnd());
        return true;
    }

    /** Give this list the next kind of bullet. WHICH may be `previous', the bullet itself, or its number in - + * 1. 1). */
    @Command("*P")
    void orgCycleListBullet(@Opt Object which) {
        PlainList list = list();
        PlainList.Item first = list.under(list.at(text.point()).parent).get(0);
        List<String> kinds = BULLETS.stream()
                .filter(bullet -> !(bullet.equals("*") && first.column == 0)
                        && (bullet.length() == 1 || first.node.nodes("tag").isEmpty()))
                .toList();
        long index = which instanceof Long number
                ? number
                : which instanceof LispString
                        ? kinds.indexOf(toText(which))
                        : kinds.indexOf(first.bullet.replaceFirst("\\d+", "1"))
                                + (isSymbol(which, "previous") ? -1L : 1L);
        first.bullet = kinds.get(Math.floorMod(index, kinds.size()));
        list.writeLayout();
    }

    /** Tick or clear this item's box; or those in the region, or on a heading those of its entry. With prefix ARG, add or remove the box; with two, make it [-]. */
    @Command(value = "*P", keys = "org-mode-map: C-c C-x C-b")
    void orgToggleCheckbox(@Opt Object arg) {
        boolean region = useRegionP(lisp);
        long from = region ? text.document().lineStart(regionBeginning(lisp)) : text.lineStart();
        long to = region ? regionEnd(lisp) : text.atHeading() ? text.document().entryEnd(from) : from + 1;
        List<OrgNode> nodes = text.document().section(text.document().headingAt(from)).all(OrgKind.ITEM).stream()
                .filter(node -> node.begin() >= from && node.begin() < to)
                .toList();
        if (nodes.isEmpty()) throw LispError.error("Not at an item or heading, and no active region");
        String state = nodes.get(0).text("checkbox");
        int universals = OrgText.universals(arg);
        String box = universals == 2
                ? "[-]"
                : universals == 1 ? (state.isEmpty() ? "[ ]" : "") : state.equals("on") ? "[ ]" : "[X]";
        for (int last = nodes.size() - 1; last >= 0; ) {
            PlainList list = new PlainList(text, nodes.get(last));
            for (PlainList.Item item : list.items)
                if (item.begin() >= from && item.begin() < to && (universals > 0 || !item.box.isEmpty()))
                    item.box = box;
            list.write();
            while (last >= 0 && nodes.get(last).begin() >= list.items.get(0).begin()) last--;
        }
        cookies.countBoxes(text.document().headingAt(from));
    }

    /** What C-c C-c does on an item. */
    public void tick(Object arg) {
        String before = text.line();
        boolean boxed = !list().at(text.point()).box.isEmpty();
        OrgLists_Calls.orgToggleCheckbox(lisp, arg);
        if (boxed && arg == NIL && before.equals(text.line()))
            throw LispError.userError("Cannot toggle this checkbox: it follows those under it");
    }

    /** The items beside the one at point, itself included. */
    public List<OrgNode> siblings() {
        PlainList list = list();
        return list.under(list.at(text.point()).parent).stream()
                .map(item -> item.node)
                .toList();
    }
}
