package stipple.app.writing.org.agenda;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.Headline;
import stipple.core.buffer.Marker;

/** One line of the agenda: an entry, or a header or grid line, which has no source. */
final class Row {
    @Nullable
    Source source;

    @Nullable
    Marker marker;

    @Nullable
    LocalDate day;

    @Nullable
    LocalTime time;

    @Nullable
    LocalTime until;
    /** The date as it is written in the entry, or "". */
    String stamp = "";
    /** Why the entry is listed, in the words of `org-batch-agenda-csv', or for other lines "header", "day" or "grid". */
    String type;

    String face = "";
    String leader = "";
    /** All the text of a header; of an entry, what stands before its heading. */
    String prefix = "";
    /** Text of the heading that the prefix shows instead. */
    String moved = "";

    String note = "";
    long urgency;
    boolean marked;

    Row(@Nullable Source source, String type) {
        this.source = source;
        this.type = type;
    }

    static Row plain(String type, String text, String face) {
        Row row = new Row(null, type);
        row.prefix = text;
        row.face = face;
        return row;
    }

    Source source() {
        return Objects.requireNonNull(source);
    }

    /** The heading without its stars and tags. */
    String heading() {
        Headline line = source().line;
        return (line.todo() == null ? "" : line.todo() + " ")
                + (line.priority() == null ? "" : "[#" + line.priority() + "] ")
                + title();
    }

    String title() {
        String title = source().line.title();
        return moved.isEmpty()
                ? title
                : title.replaceFirst(Pattern.quote(moved) + " *", "").strip();
    }
}
