package stipple.app.writing.org.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An element or object, with buffer positions. Its properties have the names that org-element gives them, less the colon. */
public final class OrgNode {
    private final OrgKind kind;
    private final Map<String, Object> properties = new LinkedHashMap<>();
    long begin;
    long end;
    long postAffiliated;
    long contentsBegin;
    long contentsEnd;
    long bodyEnd;
    long postBlank;
    private @Nullable OrgNode parent;
    private List<OrgNode> children = List.of();
    private @Nullable Supplier<List<OrgNode>> unparsed;

    OrgNode(OrgKind kind, long begin, long end) {
        this.kind = kind;
        this.begin = begin;
        this.postAffiliated = begin;
        this.end = end;
        this.bodyEnd = end;
    }

    public OrgKind kind() {
        return kind;
    }

    public boolean is(OrgKind wanted) {
        return kind == wanted;
    }

    /** Its start, with any #+NAME: and other affiliated keywords. */
    public long begin() {
        return begin;
    }

    /** Its start, after those keywords. */
    public long postAffiliated() {
        return postAffiliated;
    }

    /** Its end, after the blank lines or spaces that follow it. */
    public long end() {
        return end;
    }

    /** Its end, before those. */
    public long bodyEnd() {
        return bodyEnd;
    }

    public long postBlank() {
        return postBlank;
    }

    /** The start of what it holds, or 0. For a block that is the line after its first. */
    public long contentsBegin() {
        return contentsBegin;
    }

    public long contentsEnd() {
        return contentsEnd;
    }

    public @Nullable OrgNode parent() {
        return parent;
    }

    /** They are parsed when first asked for. */
    public List<OrgNode> children() {
        if (unparsed != null) {
            children = unparsed.get();
            unparsed = null;
            for (OrgNode child : children) child.parent = this;
        }
        return children;
    }

    OrgNode holding(long from, long to, Supplier<List<OrgNode>> contents) {
        contentsBegin = from;
        contentsEnd = to;
        unparsed = contents;
        return this;
    }

    OrgNode with(String name, @Nullable Object value) {
        if (value != null) properties.put(name, value);
        if (value instanceof OrgNode node) node.parent = this;
        if (value instanceof List<?> items)
            for (Object item : items) if (item instanceof OrgNode node) node.parent = this;
        return this;
    }

    public Map<String, Object> properties() {
        return Collections.unmodifiableMap(properties);
    }

    public @Nullable String string(String name) {
        return properties.get(name) instanceof String text ? text : null;
    }

    /** A property that is a string, or "". */
    public String text(String name) {
        return Objects.requireNonNullElse(string(name), "");
    }

    public boolean flag(String name) {
        return Boolean.TRUE.equals(properties.get(name));
    }

    public long number(String name) {
        return properties.get(name) instanceof Long number ? number : 0;
    }

    public @Nullable OrgNode node(String name) {
        return properties.get(name) instanceof OrgNode node ? node : null;
    }

    public List<String> strings(String name) {
        return listed(name, String.class);
    }

    /** A property that is parsed text: a headline's "title" or an item's "tag". */
    public List<OrgNode> nodes(String name) {
        return listed(name, OrgNode.class);
    }

    private <V> List<V> listed(String name, Class<V> type) {
        return properties.get(name) instanceof List<?> items
                ? items.stream().filter(type::isInstance).map(type::cast).toList()
                : List.of();
    }

    /** This node or the nearest around it of one of these kinds. */
    public @Nullable OrgNode within(OrgKind... kinds) {
        for (OrgNode node = this; node != null; node = node.parent)
            for (OrgKind wanted : kinds) if (node.kind == wanted) return node;
        return null;
    }

    /** This node and all in it that are of this kind, in the order of the text. */
    public List<OrgNode> all(OrgKind wanted) {
        List<OrgNode> found = new ArrayList<>();
        Deque<OrgNode> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            OrgNode node = waiting.pop();
            if (node.kind == wanted) found.add(node);
            if (node.kind.holdsObjects() && !wanted.isObject()) continue;
            List<OrgNode> inner = new ArrayList<>(node.nodes(node.is(OrgKind.ITEM) ? "tag" : "title"));
            inner.addAll(node.children());
            for (int i = inner.size() - 1; i >= 0; i--) waiting.push(inner.get(i));
        }
        return found;
    }
}
