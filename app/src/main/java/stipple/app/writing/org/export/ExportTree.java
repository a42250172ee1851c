package stipple.app.writing.org.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** What is exported of a document, with the numbers of its headings, footnotes and figures, and the ends of its links. */
final class ExportTree {
    private static final Pattern IMAGE = Pattern.compile("(?is).*\\.(?:png|jpe?g|gif|svg|webp)");

    final Lisp lisp;
    final OrgDocument document;
    final ExportOptions options;
    final List<OrgNode> headlines = new ArrayList<>();
    final List<OrgNode> footnotes = new ArrayList<>();
    final List<OrgNode> captioned = new ArrayList<>();
    private final Selection selection;
    private final Macros macros;
    private final Map<String, OrgNode> definitions = new HashMap<>();
    private final Map<String, OrgNode> targets = new HashMap<>();
    private final Map<OrgNode, List<Integer>> numbers = new HashMap<>();
    private final Map<OrgNode, OrgNode> firstReferences = new HashMap<>();
    private final Map<OrgKind, Integer> captions = new EnumMap<>(OrgKind.class);
    private final Map<String, List<OrgNode>> parsed = new HashMap<>();
    private final Set<OrgNode> linked = new HashSet<>();
    private final List<OrgNode> links = new ArrayList<>();
    private final List<Integer> counters = new ArrayList<>();
    private final long topLevel;

    /** @param whole the buffer of which the document may be a part, for footnotes that are defined outside it */
    ExportTree(Lisp lisp, OrgDocument document, OrgDocument whole, ExportOptions options, Macros macros) {
        this.lisp = lisp;
        this.document = document;
        this.options = options;
        this.macros = macros;
        selection = new Selection(document, options);
        for (OrgDocument each : List.of(whole, document)) {
            for (OrgNode note : each.root().all(OrgKind.FOOTNOTE_DEFINITION)) definitions.put(note.text("label"), note);
            for (OrgNode note : each.root().all(OrgKind.FOOTNOTE_REFERENCE))
                if (note.text("type").equals("inline")) definitions.put(note.text("label"), note);
        }
        topLevel = children(document.root()).stream()
                .filter(node -> node.is(OrgKind.HEADLINE))
                .mapToLong(node -> node.number("level"))
                .min()
                .orElse(1);
        survey(document.root(), 0);
        for (OrgNode link : links) linked.add(target(link));
    }

    List<OrgNode> children(OrgNode node) {
        return selection.children(node);
    }

    /** The objects of a keyword's value. */
    List<OrgNode> objects(String text) {
        return parsed.computeIfAbsent(text, key -> OrgDocument.objects(macros.expand(key, 0)));
    }

    List<OrgNode> caption(OrgNode node) {
        return objects(String.join(" ", node.strings("caption")));
    }

    private void survey(OrgNode node, int depth) {
        if (depth > 300) throw LispError.userError("The document is nested too deeply to export");
        if (node.string("name") != null && !node.kind().isObject()) targets.putIfAbsent(node.text("name"), node);
        if (!node.strings("caption").isEmpty()) {
            captioned.add(node);
            numbers.put(node, List.of(captions.merge(node.kind(), 1, Integer::sum)));
            for (OrgNode object : caption(node)) survey(object, depth + 1);
        }
        switch (node.kind()) {
            case HEADLINE -> addHeadline(node);
            case TARGET, RADIO_TARGET -> targets.putIfAbsent(node.text("value"), node);
            case LINK -> links.add(node);
            case FOOTNOTE_REFERENCE -> {
                OrgNode note = definition(node);
                if (firstReferences.putIfAbsent(note, node) != null) return;
                footnotes.add(note);
                numbers.put(note, List.of(footnotes.size()));
                for (OrgNode child : children(note)) survey(child, depth + 1);
                return;
            }
            default -> {}
        }
        for (OrgNode child : node.nodes(node.is(OrgKind.ITEM) ? "tag" : "title")) survey(child, depth + 1);
        for (OrgNode child : children(node)) survey(child, depth + 1);
    }

    private void addHeadline(OrgNode node) {
        headlines.add(node);
        targets.putIfAbsent("*" + searchable(node.text("raw-value")), node);
        if (node.string("CUSTOM_ID") != null) targets.putIfAbsent("#" + node.text("CUSTOM_ID"), node);
        if (node.string("ID") != null) targets.putIfAbsent("id:" + node.text("ID"), node);
        int level = level(node);
        if (level > options.depth(Setting.NUMBERS) || !unnumbered(node).equals("nil")) return;
        while (counters.size() < level) counters.add(0);
        counters.subList(level, counters.size()).clear();
        counters.set(level - 1, counters.get(level - 1) + 1);
        numbers.put(node, List.copyOf(counters));
    }

    private static String searchable(String title) {
        return title.replaceAll("\\[\\d*(?:%|/\\d*)]", "").strip().replaceAll("\\s+", " ");
    }

    private static String unnumbered(OrgNode headline) {
        for (OrgNode each = headline; each != null; each = each.parent())
            if (each.string("UNNUMBERED") != null) return each.text("UNNUMBERED");
        return "nil";
    }

    int level(OrgNode headline) {
        return (int) (headline.number("level") - topLevel + 1);
    }

    /** How far a heading is below the last level that has real headings. */
    int lowness(OrgNode headline) {
        return (int) Math.max(0, level(headline) - Math.max(0, options.depth(Setting.LEVELS)));
    }

    /** As "1.2", or "" for what has no number. */
    String number(OrgNode node) {
        return numbers.getOrDefault(node, List.of()).stream()
                .map(Object::toString)
                .collect(Collectors.joining("."));
    }

    String lastNumber(OrgNode node) {
        return number(node).replaceFirst(".*\\.", "");
    }

    /** The headings for a table of contents, of the whole or of what is under one. */
    List<OrgNode> contents(long depth, @Nullable OrgNode under) {
        return headlines.stream()
                .filter(each -> lowness(each) == 0
                        && level(each) - (under == null ? 0 : level(under)) <= depth
                        && !unnumbered(each).equals("notoc"))
                .filter(each -> under == null || (each.begin() > under.begin() && each.begin() < under.end()))
                .toList();
    }

    OrgNode definition(OrgNode reference) {
        OrgNode note = reference.text("type").equals("inline") ? reference : definitions.get(reference.text("label"));
        if (note == null) throw LispError.userError("Definition not found for footnote " + reference.text("label"));
        return note;
    }

    boolean isFirstReference(OrgNode reference) {
        return reference.equals(firstReferences.get(definition(reference)));
    }

    String id(OrgNode node) {
        return node.string("CUSTOM_ID") != null
                ? node.text("CUSTOM_ID").replaceAll("[^\\p{L}\\p{N}_.:/-]", "-")
                : "org%07x".formatted(node.begin());
    }

    boolean isLinked(OrgNode node) {
        return linked.contains(node);
    }

    /** A link as it is once any #+LINK abbreviation is written out. */
    OrgNode unabbreviated(OrgNode link) {
        String[] parts = link.text("raw-link").split("::?", 2);
        for (String line : options.lines("LINK")) {
            String[] words = line.split("\\s+", 2);
            String tag = parts.length > 1 ? parts[1] : "";
            if (words.length > 1 && words[0].equals(parts[0]))
                return OrgDocuments.link(words[1].contains("%s") ? words[1].replace("%s", tag) : words[1] + tag);
        }
        return link;
    }

    static boolean isInternal(OrgNode link) {
        return link.text("type").matches("fuzzy|custom-id|id|coderef");
    }

    @Nullable
    OrgNode target(OrgNode link) {
        String name = searchable(link.text("raw-link"));
        return !isInternal(link) ? null : targets.getOrDefault(name, targets.get("*" + name));
    }

    /** The number by which a link without a description names its target, or "". */
    String ordinal(OrgNode target) {
        OrgNode holder = target.kind().isObject()
                ? target.within(OrgKind.ITEM, OrgKind.TABLE, OrgKind.FOOTNOTE_DEFINITION, OrgKind.HEADLINE)
                : target;
        return holder == null ? "" : holder.is(OrgKind.ITEM) ? Long.toString(itemNumber(holder)) : number(holder);
    }

    long itemNumber(OrgNode item) {
        if (!numbers.containsKey(item)) {
            int number = 0;
            for (OrgNode each : Objects.requireNonNull(item.parent()).children()) {
                number = each.text("counter").matches("\\d{1,9}") ? Integer.parseInt(each.text("counter")) : number + 1;
                numbers.put(each, List.of(number));
            }
        }
        return Long.parseLong(number(item));
    }

    static boolean isImage(OrgNode link) {
        return link.is(OrgKind.LINK)
                && link.children().isEmpty()
                && link.text("type").matches("file|https?")
                && IMAGE.matcher(link.text("path")).matches();
    }

    /** Whether a paragraph is one image and nothing else. */
    static boolean isFigure(OrgNode paragraph) {
        List<OrgNode> parts = paragraph.children().stream()
                .filter(each ->
                        !each.is(OrgKind.PLAIN_TEXT) || !each.text("value").isBlank())
                .toList();
        return parts.size() == 1 && isImage(parts.get(0));
    }

    /** The exported neighbour of a node, before it for -1 and after it for 1. */
    @Nullable
    OrgNode sibling(OrgNode node, int direction) {
        OrgNode parent = node.parent();
        List<OrgNode> all = parent == null ? List.of() : children(parent);
        int index = Collections.binarySearch(all, node, Comparator.comparingLong(OrgNode::begin));
        return index < 0 || index + direction < 0 || index + direction >= all.size()
                ? null
                : all.get(index + direction);
    }

    boolean adjoins(OrgNode node, int direction, OrgKind kind) {
        OrgNode other = sibling(node, direction);
        return other != null && other.is(kind);
    }
}
