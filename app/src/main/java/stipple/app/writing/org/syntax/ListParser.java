package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a plain list into its items. */
record ListParser(OrgSource source, ElementParser elements, ObjectParser objects) {
    private static final Pattern TAG = Pattern.compile("(.*)[ \\t]::(?:[ \\t]+|$)");

    static boolean isItem(OrgSource source, int line) {
        char first = source.at(source.skipSpaces(line));
        return ("-+*".indexOf(first) >= 0 || Character.isDigit(first)) && source.line(ItemLine.PATTERN, line) != null;
    }

    OrgNode list(int from, int limit, int depth) {
        List<OrgNode> items = new ArrayList<>();
        int indentation = source.indentation(from);
        int at = from;
        int end;
        boolean goesOn;
        do {
            int stop = itemStop(at, limit, indentation);
            goesOn = stop < limit && isItem(source, stop) && source.indentation(stop) == indentation;
            end = source.beforeBlankLines(at, stop);
            items.add(item(at, end, goesOn ? stop : end, depth));
            at = stop;
        } while (goesOn);
        OrgNode first = items.get(0);
        String type = Character.isDigit(first.text("bullet").charAt(0))
                ? "ordered"
                : first.nodes("tag").isEmpty() ? "unordered" : "descriptive";
        return source.node(OrgKind.PLAIN_LIST, from, end)
                .with("type", type)
                .holding(source.position(from), source.position(end), () -> items);
    }

    /** The first line that is not the item's: one that is no deeper, or the first of two blank ones. */
    private int itemStop(int item, int limit, int indentation) {
        int at = source.nextLine(item);
        for (; at < limit; at = source.nextLine(at)) {
            if (source.isBlank(at) ? source.isBlank(source.nextLine(at)) : source.indentation(at) <= indentation) break;
            if ("#:".indexOf(source.at(source.skipSpaces(at))) >= 0) at = Math.max(at, elements.lastLineOf(at, limit));
        }
        return Math.min(at, limit);
    }

    private OrgNode item(int from, int bodyEnd, int end, int depth) {
        Matcher match = Objects.requireNonNull(source.line(ItemLine.PATTERN, from));
        ItemLine line = ItemLine.of(match);
        OrgNode item = source.node(OrgKind.ITEM, from, end)
                .with("bullet", line.bullet() + line.gap())
                .with("counter", line.counter())
                .with(
                        "checkbox",
                        line.box().isEmpty()
                                ? null
                                : line.box().equals("[ ]") ? "off" : line.box().equals("[-]") ? "trans" : "on");
        item.bodyEnd = source.position(bodyEnd);
        for (int at = bodyEnd; at < end; at = source.nextLine(at)) item.postBlank++;
        Matcher tag = line.isOrdered() ? null : source.line(TAG, match.end());
        if (tag != null) item.with("tag", objects.objects(tag.start(1), tag.end(1), true, 0));
        return elements.withContents(item, tag == null ? match.end() : tag.end(), bodyEnd, depth);
    }
}
