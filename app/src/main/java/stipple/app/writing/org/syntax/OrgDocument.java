package stipple.app.writing.org.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;

/**
 * Org text as it was at one moment, whatever the narrowing. A heading is named by the start of its line, and 0 is none.
 * Only the places of headings and #+ lines are known beforehand: a section is parsed when it is asked about.
 */
public final class OrgDocument {
    private static final Pattern BLOCK_START = Pattern.compile("(?i)[ \\t]*#\\+begin_(\\S+)");
    private static final List<String> VERBATIM_BLOCKS = List.of("src", "example", "export", "comment", "verse");

    final Rope rope;
    final LineIndex index;
    final Runnable poll;
    private final LineIndex.Lines headings;
    private final OrgSettings settings;
    private @Nullable OrgNode root;

    /** A block whose lines are not elements: the starts of its first and last lines, and its type in lower case. */
    public record RawBlock(long begin, long lastLine, String type) {}

    OrgDocument(Rope rope, LineIndex index, OrgSettings settings, Runnable poll) {
        this.rope = rope;
        this.index = index;
        this.headings = index.headings();
        this.settings = settings;
        this.poll = poll;
    }

    /** Parses a text with the settings that it holds. See {@link OrgSettings} for the default TODO keywords. */
    public static OrgDocument of(Rope text, List<List<String>> todoDefaults, Runnable poll) {
        OrgDocument unset = new OrgDocument(text, LineIndex.of(text), new OrgSettings(Map.of(), List.of()), poll);
        return new OrgDocument(text, unset.index, new OrgSettings(unset.keywords(), todoDefaults), poll);
    }

    public OrgSettings settings() {
        return settings;
    }

    public long end() {
        return rope.length() + 1;
    }

    public String text(long from, long to) {
        return rope.slice(from - 1, to - 1).toString();
    }

    public long lineStart(long position) {
        return rope.lineStart(position - 1) + 1;
    }

    public long lineEnd(long position) {
        return rope.lineEnd(position - 1) + 1;
    }

    public long nextLine(long position) {
        return Math.min(end(), lineEnd(position) + 1);
    }

    /** The text from the position to the end of its line. */
    public String line(long position) {
        return text(position, lineEnd(position));
    }

    private long heading(int number) {
        return number >= 0 && number < headings.count() ? headings.start(number) : 0;
    }

    /** The heading of the entry that holds the position. */
    public long headingAt(long position) {
        return heading(headings.before(position + 1) - 1);
    }

    public boolean isHeading(long line) {
        return line > 0 && headingAt(line) == line;
    }

    /** The first heading that starts after the position. */
    public long nextHeading(long position) {
        return heading(headings.before(position + 1));
    }

    /** The last heading that starts before the position. */
    public long previousHeading(long position) {
        return heading(headings.before(position) - 1);
    }

    /** The headings that start from one position up to the other. */
    public long[] headings(long from, long to) {
        return headings.between(from, to);
    }

    public long[] headings() {
        return headings(1, end());
    }

    /** The level of the entry that holds the position, or 0. */
    public int level(long position) {
        int number = headings.before(position + 1) - 1;
        return number < 0 ? 0 : headings.level(number);
    }

    /** The nearest heading in a direction that is no deeper than the level. */
    public long noDeeper(long heading, int level, int direction) {
        int number = headings.before(heading + 1) - 1 + direction;
        while (number >= 0 && number < headings.count() && headings.level(number) > level) number += direction;
        return heading(number);
    }

    public long parent(long heading) {
        return level(heading) <= 1 ? 0 : noDeeper(heading, level(heading) - 1, -1);
    }

    public long sibling(long heading, int direction) {
        long other = noDeeper(heading, level(heading), direction);
        return other != 0 && level(other) == level(heading) ? other : 0;
    }

    /** The headings directly under one, or for 0 the top ones. */
    public List<Long> children(long heading) {
        List<Long> children = new ArrayList<>();
        long end = subtreeEnd(heading);
        for (long child = nextHeading(heading); child != 0 && child < end; child = noDeeper(child, level(child), 1))
            children.add(child);
        return children;
    }

    /** The headings that this one stands under, outermost first, and then itself. */
    public List<Long> lineage(long heading) {
        List<Long> lineage = new ArrayList<>();
        for (long each = heading; each != 0; each = parent(each)) lineage.add(each);
        Collections.reverse(lineage);
        return lineage;
    }

    /** The start of the next heading, or the end of the text. */
    public long entryEnd(long position) {
        return orEnd(nextHeading(position));
    }

    /** The start of the first heading after the subtree, or the end of the text. */
    public long subtreeEnd(long heading) {
        return heading == 0 ? end() : orEnd(noDeeper(heading, level(heading), 1));
    }

    private long orEnd(long heading) {
        return heading == 0 ? end() : heading;
    }

    public Headline headline(long heading) {
        return Headline.parse(rope, heading, settings);
    }

    /** The planning and properties of a heading; for 0, the properties at the top of the file. */
    public EntryData data(long heading) {
        if (heading != 0) return EntryData.parse(this, nextLine(heading), true);
        long top = 1;
        while (top < end() && ElementParser.COMMENT.matcher(line(top)).lookingAt()) top = nextLine(top);
        return EntryData.parse(this, top, false);
    }

    /** The file's tags, then those that the heading inherits, then its own. */
    public List<String> allTags(long heading) {
        List<String> tags = new ArrayList<>(settings.fileTags());
        for (long each : lineage(heading))
            for (String tag : headline(each).tags()) {
                tags.remove(tag);
                tags.add(tag);
            }
        return tags;
    }

    /** A property of the heading, or else of the nearest that it stands under, or else of the file. */
    public @Nullable String inheritedProperty(long heading, String name) {
        String added = null;
        for (long each = heading; ; each = parent(each)) {
            EntryData data = data(each);
            added = joined(data.property(name), added);
            if (data.line(name) != null) return added;
            if (each == 0) return joined(settings.property(name), added);
        }
    }

    private static @Nullable String joined(@Nullable String first, @Nullable String second) {
        return first == null ? second : second == null ? first : first + " " + second;
    }

    /** The starts of the #+ lines from one position up to the other, those in blocks too. */
    public long[] keywordLines(long from, long to) {
        return index.keywords().between(from, to);
    }

    /** The values of the #+KEY: lines that are not in blocks, by their keys in capitals. */
    public Map<String, List<String>> keywords() {
        Map<String, List<String>> found = new LinkedHashMap<>();
        Deque<RawBlock> blocks = new ArrayDeque<>(rawBlocks(1, end()));
        for (long line : keywordLines(1, end())) {
            while (!blocks.isEmpty() && blocks.getFirst().lastLine() < line) blocks.removeFirst();
            if (!blocks.isEmpty() && blocks.getFirst().begin() <= line) continue;
            Matcher match = ElementParser.KEYWORD.matcher(line(line));
            if (match.lookingAt())
                found.computeIfAbsent(match.group(1).toUpperCase(Locale.ROOT), key -> new ArrayList<>())
                        .add(match.group(2).strip());
        }
        return found;
    }

    /** The source, example, export, comment and verse blocks that reach into a stretch. This parses no section. */
    public List<RawBlock> rawBlocks(long from, long to) {
        List<RawBlock> blocks = new ArrayList<>();
        long[] lines = keywordLines(headingAt(from), entryEnd(to));
        Map<String, Long> unclosedUntil = new HashMap<>();
        for (int i = 0; i < lines.length && lines[i] <= to; i++) {
            Matcher start = BLOCK_START.matcher(line(lines[i]));
            String type = start.lookingAt() ? start.group(1).toLowerCase(Locale.ROOT) : "";
            if (!VERBATIM_BLOCKS.contains(type) || unclosedUntil.getOrDefault(type, 0L) > lines[i]) continue;
            long limit = entryEnd(lines[i]);
            int last = i + 1;
            while (last < lines.length
                    && lines[last] < limit
                    && !line(lines[last]).strip().equalsIgnoreCase("#+end_" + type)) last++;
            if (last == lines.length || lines[last] >= limit) {
                unclosedUntil.put(type, limit);
                continue;
            }
            if (lineEnd(lines[last]) >= from) blocks.add(new RawBlock(lines[i], lines[last], type));
            i = last;
        }
        return blocks;
    }

    /** The raw block that holds the position, in its first and last lines too. */
    public @Nullable RawBlock rawBlockAt(long position) {
        List<RawBlock> blocks = rawBlocks(position, position);
        return blocks.isEmpty() ? null : blocks.get(0);
    }

    /** The whole tree. */
    public OrgNode root() {
        if (root == null) root = HeadlineNodes.root(this);
        return root;
    }

    /** The section of a heading, or for 0 what precedes the first. It has no parent, and may have no children. */
    public OrgNode section(long heading) {
        long from = heading == 0 ? 1 : nextLine(heading);
        return new ElementParser(new OrgSource(rope, from, entryEnd(heading)), poll).section(heading == 0);
    }

    /** A heading as a node, with all that is under it. It has no parent. */
    public OrgNode subtree(long heading) {
        return HeadlineNodes.headline(this, heading);
    }

    /** The innermost element at the position, as `org-element-at-point' finds it. Its parents go up to its section. */
    public OrgNode elementAt(long position) {
        long heading = headingAt(position);
        OrgNode node = section(heading);
        if (position < node.begin() || node.children().isEmpty() || (heading != 0 && position <= lineEnd(heading)))
            return heading == 0 ? root() : subtree(heading);
        while (true) {
            OrgNode found = null;
            for (OrgNode child : node.children()) if (child.begin() <= position) found = child;
            if (found == null) return node;
            node = found;
            if (node.kind().holdsObjects() || node.children().isEmpty()) return node;
            boolean opensWithContents = node.is(OrgKind.PLAIN_LIST) || node.is(OrgKind.TABLE);
            if (position < node.contentsBegin() || (position == node.contentsBegin() && opensWithContents)) return node;
            if (position >= node.contentsEnd() && !(position == node.contentsEnd() && position == end())) return node;
        }
    }

    /** The innermost object at the position, or else the element, as `org-element-context' finds it. */
    public OrgNode contextAt(long position) {
        OrgNode node = elementAt(position);
        List<OrgNode> inner = switch (node.kind()) {
            case HEADLINE -> node.nodes("title");
            case ITEM -> node.nodes("tag");
            case PLANNING, CLOCK ->
                objects(node.postAffiliated(), lineEnd(node.postAffiliated())).stream()
                        .filter(each -> each.is(OrgKind.TIMESTAMP))
                        .toList();
            default -> node.kind().holdsObjects() ? node.children() : List.of();
        };
        while (true) {
            OrgNode found = null;
            for (OrgNode child : inner)
                if (!child.is(OrgKind.PLAIN_TEXT)
                        && child.begin() <= position
                        && (position < child.end() || (position == child.end() && child.postBlank() == 0)))
                    found = child;
            if (found == null) return node;
            node = found;
            inner = node.children();
        }
    }

    /** The objects of any stretch of text, such as a caption or a line. */
    public List<OrgNode> objects(long from, long to) {
        OrgSource source = new OrgSource(rope, from, to);
        return new ObjectParser(source).objects(0, source.length(), true, 0);
    }

    /** The objects of a text that is in no buffer. */
    public static List<OrgNode> objects(String text) {
        Rope rope = Rope.of(text);
        OrgSource source = new OrgSource(rope, 1, rope.length() + 1);
        return new ObjectParser(source).objects(0, source.length(), true, 0);
    }
}
