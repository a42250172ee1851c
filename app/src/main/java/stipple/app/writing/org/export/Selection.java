package stipple.app.writing.org.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;

/** Decides which parts of a document are exported. */
final class Selection {
    private static final Pattern EXPORTS = Pattern.compile(":exports +(\\w+)");

    private final OrgDocument document;
    private final ExportOptions options;
    private final Set<Long> selected = new HashSet<>();
    private final Map<OrgNode, List<OrgNode>> kept = new HashMap<>();

    Selection(OrgDocument document, ExportOptions options) {
        this.document = document;
        this.options = options;
        List<String> tags = options.tags(Setting.SELECT_TAGS);
        for (long heading : document.headings())
            if (!Collections.disjoint(document.headline(heading).tags(), tags)) {
                selected.addAll(document.lineage(heading));
                for (long inner : document.headings(heading, document.subtreeEnd(heading))) selected.add(inner);
            }
    }

    List<OrgNode> children(OrgNode parent) {
        if (parent.flag("archivedp") && options.is(Setting.ARCHIVED, "headline")) return List.of();
        return kept.computeIfAbsent(parent, node -> {
            List<OrgNode> found = new ArrayList<>();
            OrgNode previous = null;
            for (OrgNode child : node.children()) {
                boolean isUnwantedResult = child.string("results") != null
                        && previous != null
                        && previous.is(OrgKind.SRC_BLOCK)
                        && !exports(previous).matches("results|both");
                if (!isUnwantedResult && keeps(child)) found.add(child);
                previous = child;
            }
            return found;
        });
    }

    private boolean keeps(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> keepsHeadline(node);
            case SECTION -> selected.isEmpty() || node.within(OrgKind.HEADLINE) != null;
            case COMMENT, COMMENT_BLOCK, BABEL_CALL, INLINE_BABEL_CALL, DIARY_SEXP, FOOTNOTE_DEFINITION -> false;
            case SRC_BLOCK, INLINE_SRC_BLOCK -> exports(node).matches("code|both");
            case DRAWER -> options.allows(Setting.DRAWERS, node.text("drawer-name"));
            case PROPERTY_DRAWER -> options.has(Setting.PROPERTIES);
            case NODE_PROPERTY -> options.allows(Setting.PROPERTIES, node.text("key"));
            case PLANNING -> options.has(Setting.PLANNING);
            case CLOCK -> options.has(Setting.CLOCKS);
            case TABLE -> options.has(Setting.TABLES);
            case FIXED_WIDTH -> options.has(Setting.FIXED_WIDTH);
            case FOOTNOTE_REFERENCE -> options.has(Setting.FOOTNOTES);
            case STATISTICS_COOKIE -> options.has(Setting.COOKIES);
            case LATEX_FRAGMENT, LATEX_ENVIRONMENT -> options.has(Setting.LATEX);
            case TIMESTAMP ->
                options.is(Setting.TIMESTAMPS, "t")
                        || !standsAlone(node)
                        || options.is(Setting.TIMESTAMPS, node.text("type").replace("-range", ""));
            default -> true;
        };
    }

    private static boolean standsAlone(OrgNode stamp) {
        OrgNode parent = stamp.parent();
        return parent != null
                && parent.is(OrgKind.PARAGRAPH)
                && parent.children().stream()
                        .allMatch(each -> each.is(OrgKind.TIMESTAMP)
                                || (each.is(OrgKind.PLAIN_TEXT)
                                        && each.text("value").isBlank()));
    }

    private boolean keepsHeadline(OrgNode node) {
        List<String> excluded = options.tags(Setting.EXCLUDE_TAGS);
        if (node.flag("commentedp")
                || node.flag("footnote-section-p")
                || (node.flag("archivedp") && !options.has(Setting.ARCHIVED))) return false;
        if (!Collections.disjoint(node.strings("tags"), excluded)
                || !Collections.disjoint(document.settings().fileTags(), excluded)) return false;
        if (!selected.isEmpty() && !selected.contains(node.begin())) return false;
        if (node.string("todo-keyword") == null) return true;
        if (options.is(Setting.TASKS, "todo") || options.is(Setting.TASKS, "done"))
            return options.is(Setting.TASKS, node.text("todo-type"));
        return options.allows(Setting.TASKS, node.text("todo-keyword"));
    }

    private String exports(OrgNode block) {
        long heading = document.headingAt(block.begin());
        String arguments = String.join(
                " ",
                document.inheritedProperty(heading, "header-args"),
                document.inheritedProperty(heading, "header-args:" + block.text("language")),
                block.text("parameters"),
                String.join(" ", block.strings("header")));
        String found = block.is(OrgKind.SRC_BLOCK) ? "code" : "results";
        for (Matcher match = EXPORTS.matcher(arguments); match.find(); ) found = match.group(1);
        return found;
    }
}
