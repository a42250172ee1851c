package stipple.app.writing.org.list;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;

/** A whole list with its sublists. Commands change this model, and {@link #write} makes the text agree with it. */
final class PlainList {
    static final class Item {
        final OrgNode node;
        final ItemLine line;
        String bullet;
        String box;
        int column;

        @Nullable
        Item parent;

        Item(OrgNode node, ItemLine line, @Nullable Item parent) {
            this.node = node;
            this.line = line;
            this.parent = parent;
            bullet = line.bullet();
            box = line.box();
            column = OrgText.width(line.indent());
        }

        long begin() {
            return node.begin();
        }

        long end() {
            return node.bodyEnd();
        }
    }

    final List<Item> items = new ArrayList<>();
    private final OrgText text;

    /** The list that holds this item. */
    PlainList(OrgText text, OrgNode item) {
        this.text = text;
        OrgNode top = item;
        while (top.parent() != null
                && (top.parent().is(OrgKind.ITEM) || top.parent().is(OrgKind.PLAIN_LIST))) top = top.parent();
        collect(top, null);
    }

    private void collect(OrgNode list, @Nullable Item parent) {
        for (OrgNode node : list.children()) {
            Item item = new Item(
                    node, Objects.requireNonNull(ItemLine.parse(text.document().line(node.begin()))), parent);
            items.add(item);
            for (OrgNode inner : node.children()) if (inner.is(OrgKind.PLAIN_LIST)) collect(inner, item);
        }
    }

    /** The innermost item that holds the position. */
    Item at(long position) {
        Item found = items.get(0);
        for (Item item : items)
            if (item.begin() <= position
                    && (position < item.node.end()
                            || position == text.document().end())) found = item;
        return found;
    }

    List<Item> under(@Nullable Item parent) {
        return items.stream()
                .filter(item -> Objects.equals(item.parent, parent))
                .toList();
    }

    @Nullable
    Item sibling(Item item, int direction) {
        List<Item> siblings = under(item.parent);
        int index = siblings.indexOf(item) + direction;
        return index >= 0 && index < siblings.size() ? siblings.get(index) : null;
    }

    /** Gives each box that has boxes under it their joint state. */
    void settleBoxes() {
        Map<Item, Set<String>> below = new HashMap<>();
        for (int i = items.size() - 1; i >= 0; i--) {
            Item item = items.get(i);
            Set<String> boxes = below.get(item);
            if (item.box.isEmpty()) continue;
            if (boxes != null)
                item.box = boxes.size() > 1 ? "[-]" : boxes.iterator().next();
            if (item.parent != null)
                below.computeIfAbsent(item.parent, unused -> new HashSet<>()).add(item.box.toUpperCase(Locale.ROOT));
        }
    }

    /** Gives siblings one kind of bullet, numbers them, and puts each sublist under its parent's text. */
    private void settleBullets() {
        Map<@Nullable Item, Item> latest = new HashMap<>();
        for (Item item : items) {
            Item previous = latest.put(item.parent, item);
            item.column =
                    item.parent == null ? items.get(0).column : item.parent.column + item.parent.bullet.length() + 1;
            String model = previous == null ? item.bullet : previous.bullet;
            Long counter = item.line.counter();
            if (model.length() == 1) {
                item.bullet = model.equals("*") && item.column == 0 ? "-" : model;
                continue;
            }
            long number = counter != null
                    ? counter
                    : previous == null ? 1 : Long.parseLong(model.substring(0, model.length() - 1)) + 1;
            item.bullet = number + model.substring(model.length() - 1);
        }
    }

    void write() {
        settleBoxes();
        writeLayout();
    }

    void writeLayout() {
        settleBullets();
        OrgDocument document = text.document();
        List<Runnable> edits = new ArrayList<>();
        Deque<Item> open = new ArrayDeque<>();
        int next = 0;
        long end = items.stream().mapToLong(Item::end).max().orElse(0);
        for (long at = items.get(0).begin(); at < end; at = document.nextLine(at)) {
            long line = at;
            while (!open.isEmpty() && open.getFirst().end() <= line) open.pop();
            if (next < items.size() && items.get(next).begin() == line) {
                Item item = items.get(next++);
                open.push(item);
                edits.add(() -> writeHead(item));
            } else if (!open.isEmpty() && !document.line(line).isBlank()) {
                Item item = open.getFirst();
                String indent = OrgText.indentOf(document.line(line));
                int shift = item.column
                        + item.bullet.length()
                        + 1
                        - OrgText.width(item.line.indent() + item.line.bullet())
                        - Math.max(1, item.line.gap().length());
                if (shift != 0)
                    edits.add(() -> text.replace(
                            line,
                            line + indent.length(),
                            " ".repeat(Math.max(item.column + 1, OrgText.width(indent) + shift))));
            }
        }
        Collections.reverse(edits);
        edits.forEach(Runnable::run);
    }

    private void writeHead(Item item) {
        ItemLine old = item.line;
        long bullet = item.begin() + old.indent().length();
        long box = item.begin() + old.boxOffset();
        if (item.box.isEmpty() && !old.box().isEmpty())
            text.delete(box - 1, box + old.box().length());
        else if (!item.box.equals(old.box()))
            text.replace(box, box + old.box().length(), old.box().isEmpty() ? item.box + " " : item.box);
        if (!(item.bullet + " ").equals(old.bullet() + old.gap()))
            text.replace(bullet, bullet + old.bullet().length() + old.gap().length(), item.bullet + " ");
        if (item.column != OrgText.width(old.indent())) text.replace(item.begin(), bullet, " ".repeat(item.column));
    }
}
