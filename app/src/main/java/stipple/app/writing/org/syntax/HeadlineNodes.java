package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the nodes of the tree that are above its sections. */
final class HeadlineNodes {
    private HeadlineNodes() {}

    static OrgNode root(OrgDocument document) {
        return new OrgNode(OrgKind.ORG_DATA, 1, document.end()).holding(1, document.end(), () -> contents(document, 0));
    }

    private static List<OrgNode> contents(OrgDocument document, long heading) {
        List<OrgNode> contents = new ArrayList<>();
        OrgNode section = document.section(heading);
        if (section.begin() < section.end()) contents.add(section);
        for (long child : document.children(heading)) {
            document.poll.run();
            contents.add(headline(document, child));
        }
        return contents;
    }

    static OrgNode headline(OrgDocument document, long heading) {
        Headline line = document.headline(heading);
        long end = document.subtreeEnd(heading);
        OrgNode node = new OrgNode(OrgKind.HEADLINE, heading, end)
                .with("raw-value", line.title())
                .with("level", (long) line.level())
                .with("priority", line.priority())
                .with("tags", line.tags())
                .with("todo-keyword", line.todo())
                .with(
                        "todo-type",
                        line.todo() == null ? null : document.settings().isDone(line.todo()) ? "done" : "todo")
                .with("footnote-section-p", line.title().equals("Footnotes"))
                .with("archivedp", line.isArchived())
                .with("commentedp", line.commented())
                .with("title", document.objects(line.titleBegin(), line.titleEnd()));
        EntryData data = document.data(heading);
        if (!data.planning().isEmpty())
            new ElementParser(new OrgSource(document.rope, data.begin(), data.planningEnd()), document.poll)
                    .addPlanning(node, 0);
        for (EntryData.Property property : data.properties())
            node.with(property.name().toUpperCase(Locale.ROOT), property.value());
        long first = document.nextLine(heading);
        long blanks = 0;
        for (; first < end && document.line(first).isBlank(); first = document.nextLine(first)) blanks++;
        if (first >= end) {
            node.postBlank = blanks;
            node.bodyEnd = document.nextLine(heading);
            return node;
        }
        for (; document.line(document.lineStart(node.bodyEnd - 1)).isBlank(); node.postBlank++)
            node.bodyEnd = document.lineStart(node.bodyEnd - 1);
        return node.with("pre-blank", blanks).holding(first, node.bodyEnd, () -> contents(document, heading));
    }
}
