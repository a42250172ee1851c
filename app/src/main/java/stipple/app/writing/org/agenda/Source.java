package stipple.app.writing.org.agenda;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.EntryData;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.time.OrgDurations;
import stipple.core.buffer.Buffer;

/** A heading in an agenda file, as it was when it was read. */
final class Source {
    final Buffer buffer;
    final OrgDocument document;
    final Headline line;
    final @Nullable Source parent;
    private final String fileCategory;
    private @Nullable String text;
    private @Nullable String category;

    Source(Buffer buffer, OrgDocument document, long heading, @Nullable Source parent, String fileCategory) {
        this.buffer = buffer;
        this.document = document;
        this.parent = parent;
        this.fileCategory = fileCategory;
        line = document.headline(heading);
    }

    /** The same entry after an edit. */
    Source reread(OrgDocument latest, long heading) {
        return new Source(buffer, latest, heading, parent, fileCategory);
    }

    /** The entry, from its stars up to the next heading. */
    String text() {
        if (text == null) text = document.text(line.begin(), document.entryEnd(line.begin()));
        return text;
    }

    EntryData data() {
        return document.data(line.begin());
    }

    boolean isDone() {
        return document.settings().isDone(line.todo());
    }

    boolean isOpen() {
        return line.todo() != null && !isDone();
    }

    String category() {
        if (category == null) {
            String own = text().contains(":CATEGORY:") ? data().property("CATEGORY") : null;
            category = own != null ? own : parent == null ? fileCategory : parent.category();
        }
        return category;
    }

    /** The tags of the file and of each heading above, with any repeats. */
    List<String> inheritedTags() {
        List<String> tags = new ArrayList<>();
        for (Source each = parent; each != null; each = each.parent) tags.addAll(0, each.line.tags());
        tags.addAll(0, document.settings().fileTags());
        return tags;
    }

    List<String> allTags() {
        List<String> tags = inheritedTags();
        tags.addAll(line.tags());
        return tags;
    }

    Source top() {
        Source top = this;
        while (top.parent != null) top = top.parent;
        return top;
    }

    /** In minutes, or -1 if there is none. */
    double effort() {
        String effort = data().property("Effort");
        return effort == null || !effort.matches("\\d+(?::\\d\\d)?|(?:[\\d.]+ *(?:min|[hdwmy]) *)+")
                ? -1
                : OrgDurations.orgDurationToMinutes(effort);
    }
}
