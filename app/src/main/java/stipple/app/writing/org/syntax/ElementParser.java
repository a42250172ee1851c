package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits a section into its elements. */
final class ElementParser {
    static final Pattern COMMENT = Pattern.compile("[ \\t]*#(?: |$)");
    static final Pattern KEYWORD = Pattern.compile("[ \\t]*#\\+(\\S+?):(.*)", Pattern.DOTALL);
    private static final Pattern AFFILIATED = Pattern.compile(
            "(?is)[ \\t]*#\\+(CAPTION|RESULTS?|DATA|HEADERS?|LABEL|NAME|PLOT|RESNAME|SOURCE|SRCNAME|TBLNAME|ATTR_[-\\w]+)(?:\\[(.*)])?:(.*)");
    private static final Pattern FIXED_WIDTH = Pattern.compile("[ \\t]*:(?: |$)");
    private static final Pattern CLOCK = Pattern.compile("[ \\t]*CLOCK:[ \\t]*(?:.*=>[ \\t]*(\\S+))?");
    private static final Pattern DRAWER = Pattern.compile("[ \\t]*:([-\\p{L}\\p{N}_]+):[ \\t]*$");
    private static final Pattern BLOCK = Pattern.compile("(?is)[ \\t]*#\\+BEGIN_(\\S+)(.*)");
    private static final Pattern DYNAMIC = Pattern.compile("(?is)[ \\t]*#\\+BEGIN:[ \\t]+(\\S+)(.*)");
    private static final Pattern SOURCE_HEAD =
            Pattern.compile("(?s)[ \\t]*(\\S*)((?: +(?:-l \"[^\"]*\"|-[ikr]\\b|[-+]n(?: *\\d+)?)){0,9})(.*)");
    private static final Pattern CALL = Pattern.compile("(?s)[ \\t]*([^\\[(]*)(?:\\[(.*?)])?(?:\\((.*)\\))?(.*)");
    private static final Pattern ENVIRONMENT = Pattern.compile("[ \\t]*\\\\begin\\{([A-Za-z0-9*]+)}");
    private static final Pattern FOOTNOTE = Pattern.compile("\\[fn:([-\\p{L}\\p{N}_]+)]");
    private static final Pattern RULE = Pattern.compile("[ \\t]*-{5,}[ \\t]*$");
    private static final Pattern ESCAPED = Pattern.compile("(?md)^([ \\t]*,*),(\\*|#\\+)");

    /** Deeper nesting than this is left as paragraphs. */
    private static final int DEEPEST = 100;

    private final OrgSource source;
    private final Runnable poll;
    private final ObjectParser objects;

    /** For each closing line, a stretch in which it is known not to be. */
    private final Map<String, int[]> absent = new HashMap<>();

    /** The last run of affiliated keywords that had no element after it, so that each need not find that again. */
    private int orphansFrom;

    private int orphansTo;

    ElementParser(OrgSource source, Runnable poll) {
        this.source = source;
        this.poll = poll;
        objects = new ObjectParser(source);
    }

    OrgNode section(boolean isFirst) {
        int limit = source.length();
        int from = source.skipBlankLines(0, limit);
        return source.node(OrgKind.SECTION, from, limit).holding(source.position(from), source.position(limit), () -> {
            List<OrgNode> found = new ArrayList<>();
            int at = from;
            if (at == 0 && isFirst && source.line(COMMENT, 0) != null)
                at = add(found, prefixed(OrgKind.COMMENT, COMMENT, 0, limit), limit);
            if (at == 0 && !isFirst && source.line(EntryData.PLANNING_LINE, 0) != null)
                at = add(found, addPlanning(oneLine(OrgKind.PLANNING, 0), 0), limit);
            OrgNode drawer =
                    (found.isEmpty() ? at == 0 : found.get(0).postBlank == 0) ? propertyDrawer(at, limit) : null;
            if (drawer != null) at = add(found, drawer, limit);
            found.addAll(elements(at, limit, 0));
            return found;
        });
    }

    OrgNode addPlanning(OrgNode node, int line) {
        for (Matcher match = EntryData.PLANNED.matcher(source.flat).region(line, source.lineEnd(line)); match.find(); )
            node.with(match.group(1).toLowerCase(Locale.ROOT), objects.timestamp(match.start(2), match.end(2)));
        return node;
    }

    private @Nullable OrgNode propertyDrawer(int from, int limit) {
        if (!isLine(from, ":PROPERTIES:")) return null;
        List<OrgNode> lines = new ArrayList<>();
        int first = source.nextLine(from);
        for (int at = first; at < limit; at = source.nextLine(at)) {
            if (isLine(at, ":END:")) {
                OrgNode drawer = source.node(OrgKind.PROPERTY_DRAWER, from, source.nextLine(at));
                return at == first ? drawer : drawer.holding(source.position(first), source.position(at), () -> lines);
            }
            Matcher match = source.line(EntryData.PROPERTY, at);
            if (match == null || match.end() < source.lineEnd(at)) break;
            lines.add(oneLine(OrgKind.NODE_PROPERTY, at)
                    .with("key", source.group(match, 1))
                    .with("value", source.group(match, 2).strip()));
        }
        return null;
    }

    private int index(long position) {
        return (int) (position - source.position(0));
    }

    /** Gives the element the blank lines after it, and returns where the next one starts. */
    private int add(List<OrgNode> found, OrgNode node, int limit) {
        int at = Math.min(limit, index(node.end));
        node.bodyEnd = source.position(at);
        for (; at < limit && source.isBlank(at); at = source.nextLine(at)) node.postBlank++;
        node.end = source.position(at);
        found.add(node);
        return at;
    }

    List<OrgNode> elements(int from, int limit, int depth) {
        List<OrgNode> found = new ArrayList<>();
        for (int at = source.at(from - 1) == '\n' ? source.skipBlankLines(from, limit) : from; at < limit; ) {
            poll.run();
            at = add(
                    found,
                    source.at(at - 1) != '\n' || depth > DEEPEST ? paragraph(at, limit) : affiliated(at, limit, depth),
                    limit);
        }
        return found;
    }

    private OrgNode affiliated(int from, int limit, int depth) {
        if (from >= orphansFrom && from < orphansTo) return element(from, limit, depth);
        int at = from;
        List<Matcher> keywords = new ArrayList<>();
        for (Matcher match;
                at < limit && source.at(source.skipSpaces(at)) == '#' && (match = source.line(AFFILIATED, at)) != null;
                at = source.nextLine(at)) keywords.add(match);
        if (at > from && (at >= limit || source.isBlank(at))) {
            orphansFrom = from;
            orphansTo = at;
            return element(from, limit, depth);
        }
        OrgNode node = element(at, limit, depth);
        node.begin = source.position(from);
        for (Matcher keyword : keywords) {
            String key = keyword.group(1).toLowerCase(Locale.ROOT);
            String value = source.group(keyword, 3).strip();
            if (key.startsWith("header")) append(node, "header", value);
            else if (key.equals("caption") || key.startsWith("attr_")) append(node, key, value);
            else if (key.startsWith("result"))
                node.with("results", value).with("results-hash", source.optional(keyword, 2));
            else node.with(key.equals("plot") ? key : "name", value);
        }
        return node;
    }

    private static void append(OrgNode node, String key, String value) {
        List<String> values = new ArrayList<>(node.strings(key));
        values.add(value);
        node.with(key, values);
    }

    private OrgNode element(int at, int limit, int depth) {
        OrgNode node = notParagraph(at, limit, depth);
        if (node != null) return node;
        return ListParser.isItem(source, at)
                ? new ListParser(source, this, objects).list(at, limit, depth)
                : paragraph(at, limit);
    }

    private @Nullable OrgNode notParagraph(int at, int limit, int depth) {
        return switch (source.at(source.skipSpaces(at))) {
            case '#' ->
                source.line(COMMENT, at) != null
                        ? prefixed(OrgKind.COMMENT, COMMENT, at, limit)
                        : hashed(at, limit, depth);
            case ':' ->
                source.line(FIXED_WIDTH, at) != null
                        ? prefixed(OrgKind.FIXED_WIDTH, FIXED_WIDTH, at, limit)
                        : drawer(at, limit, depth);
            case '|', '+' -> new TableParser(source, objects).table(at, limit);
            case '-' -> source.line(RULE, at) == null ? null : oneLine(OrgKind.HORIZONTAL_RULE, at);
            case '%' ->
                source.flat.startsWith("%%(", at)
                        ? oneLine(OrgKind.DIARY_SEXP, at).with("value", source.text(at, source.lineEnd(at)))
                        : null;
            case 'C' -> clock(at);
            case '[' -> footnote(at, limit, depth);
            case '\\' -> environment(at, limit);
            default -> null;
        };
    }

    private OrgNode oneLine(OrgKind kind, int at) {
        return source.node(kind, at, source.nextLine(at));
    }

    private OrgNode paragraph(int from, int limit) {
        int at = source.nextLine(from);
        while (at < limit
                && !source.isBlank(at)
                && !ListParser.isItem(source, at)
                && notParagraph(at, limit, 0) == null) at = source.nextLine(at);
        int end = Math.min(at, limit);
        return source.node(OrgKind.PARAGRAPH, from, end)
                .holding(source.position(from), source.position(end), () -> objects.objects(from, end, true, 0));
    }

    private OrgNode prefixed(OrgKind kind, Pattern prefix, int from, int limit) {
        List<String> lines = new ArrayList<>();
        int at = from;
        for (Matcher match; at < limit && (match = source.line(prefix, at)) != null; at = source.nextLine(at))
            lines.add(source.text(match.end(), source.lineEnd(at)));
        return source.node(kind, from, at).with("value", String.join("\n", lines));
    }

    private boolean isLine(int line, String text) {
        int at = source.skipSpaces(line);
        return source.flat.regionMatches(true, at, text, 0, text.length()) && source.isBlank(at + text.length());
    }

    private int closingLine(String text, int from, int limit) {
        int[] known = absent.get(text);
        if (known != null && known[0] <= from && limit <= known[1]) return -1;
        for (int at = source.nextLine(from); at < limit; at = source.nextLine(at))
            if (isLine(at, text) || (text.equals("#+END:") && isLine(at, "#+END"))) return at;
        absent.put(text, new int[] {from, limit});
        return -1;
    }

    /** The last line of the block or drawer that opens on this one, or -1. */
    int lastLineOf(int line, int limit) {
        Matcher block = source.line(BLOCK, line);
        if (block != null) return closingLine("#+END_" + block.group(1), line, limit);
        if (source.line(DYNAMIC, line) != null) return closingLine("#+END:", line, limit);
        return source.line(DRAWER, line) != null ? closingLine(":END:", line, limit) : -1;
    }

    private OrgNode container(OrgKind kind, int from, int last, int depth) {
        int first = source.nextLine(from);
        return source.node(kind, from, source.nextLine(last))
                .holding(
                        source.position(first),
                        source.position(last),
                        () -> kind == OrgKind.VERSE_BLOCK
                                ? objects.objects(first, last, true, 0)
                                : elements(first, last, depth + 1));
    }

    private @Nullable OrgNode drawer(int at, int limit, int depth) {
        Matcher match = source.line(DRAWER, at);
        int last = match == null ? -1 : lastLineOf(at, limit);
        return match == null || last < 0
                ? null
                : container(OrgKind.DRAWER, at, last, depth).with("drawer-name", source.group(match, 1));
    }

    private @Nullable OrgNode hashed(int at, int limit, int depth) {
        int last = lastLineOf(at, limit);
        Matcher match = source.line(BLOCK, at);
        if (match != null) return last < 0 ? null : block(match, at, last, depth);
        match = source.line(DYNAMIC, at);
        if (match != null && last >= 0)
            return container(OrgKind.DYNAMIC_BLOCK, at, last, depth)
                    .with("block-name", source.group(match, 1))
                    .with("arguments", source.optional(match, 2));
        match = source.line(KEYWORD, at);
        if (match == null) return null;
        String key = source.group(match, 1).toUpperCase(Locale.ROOT);
        String value = source.group(match, 2).strip();
        Matcher call = key.equals("CALL") ? source.line(CALL, match.start(2)) : null;
        if (call == null) return oneLine(OrgKind.KEYWORD, at).with("key", key).with("value", value);
        return oneLine(OrgKind.BABEL_CALL, at)
                .with("call", source.optional(call, 1))
                .with("inside-header", source.optional(call, 2))
                .with("arguments", source.optional(call, 3))
                .with("end-header", source.optional(call, 4))
                .with("value", value);
    }

    private OrgNode block(Matcher head, int at, int last, int depth) {
        return switch (head.group(1).toLowerCase(Locale.ROOT)) {
            case "center" -> container(OrgKind.CENTER_BLOCK, at, last, depth);
            case "quote" -> container(OrgKind.QUOTE_BLOCK, at, last, depth);
            case "verse" -> container(OrgKind.VERSE_BLOCK, at, last, depth);
            case "comment" -> raw(OrgKind.COMMENT_BLOCK, at, last);
            case "example" -> raw(OrgKind.EXAMPLE_BLOCK, at, last).with("switches", source.optional(head, 2));
            case "export" ->
                raw(OrgKind.EXPORT_BLOCK, at, last)
                        .with("type", source.group(head, 2).strip().toUpperCase(Locale.ROOT));
            case "src" -> {
                Matcher parts = Objects.requireNonNull(source.line(SOURCE_HEAD, head.start(2)));
                yield raw(OrgKind.SRC_BLOCK, at, last)
                        .with("language", source.optional(parts, 1))
                        .with("switches", source.optional(parts, 2))
                        .with("parameters", source.optional(parts, 3));
            }
            default ->
                container(OrgKind.SPECIAL_BLOCK, at, last, depth)
                        .with("type", source.group(head, 1))
                        .with("parameters", source.optional(head, 2));
        };
    }

    private OrgNode raw(OrgKind kind, int at, int last) {
        int first = source.nextLine(at);
        return source.node(kind, at, source.nextLine(last))
                .holding(source.position(first), source.position(last), List::of)
                .with("value", ESCAPED.matcher(source.text(first, last)).replaceAll("$1$2"));
    }

    private @Nullable OrgNode clock(int at) {
        Matcher match = source.line(CLOCK, at);
        if (match == null) return null;
        return oneLine(OrgKind.CLOCK, at)
                .with("status", match.start(1) < 0 ? "running" : "closed")
                .with("duration", source.optional(match, 1))
                .with(
                        "value",
                        objects.timestamp(
                                source.skipSpaces(source.skipSpaces(at) + "CLOCK:".length()), source.lineEnd(at)));
    }

    private @Nullable OrgNode footnote(int from, int limit, int depth) {
        Matcher match = source.line(FOOTNOTE, from);
        if (match == null) return null;
        int at = source.nextLine(from);
        while (at < limit
                && source.line(FOOTNOTE, at) == null
                && !(source.isBlank(at) && source.isBlank(source.nextLine(at)))) at = source.nextLine(at);
        int end = source.beforeBlankLines(from, Math.min(at, limit));
        return withContents(source.node(OrgKind.FOOTNOTE_DEFINITION, from, end), match.end(), end, depth)
                .with("label", source.group(match, 1));
    }

    /** Gives an item or footnote the elements that follow its label. */
    OrgNode withContents(OrgNode node, int afterLabel, int end, int depth) {
        int first = source.isBlank(afterLabel)
                ? source.skipBlankLines(source.nextLine(afterLabel), end)
                : source.skipSpaces(afterLabel);
        return first >= end
                ? node
                : node.holding(source.position(first), source.position(end), () -> elements(first, end, depth + 1));
    }

    private @Nullable OrgNode environment(int from, int limit) {
        Matcher match = source.line(ENVIRONMENT, from);
        int last = match == null ? -1 : source.flat.indexOf("\\end{" + match.group(1) + "}", from);
        if (last < 0 || last >= limit) return null;
        return source.node(OrgKind.LATEX_ENVIRONMENT, from, source.nextLine(last))
                .with("value", source.text(from, source.nextLine(last)));
    }
}
