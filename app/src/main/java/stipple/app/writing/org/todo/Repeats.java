package stipple.app.writing.org.todo;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.OrgTimestamps;

/** Moves an entry's repeating timestamps on. */
final class Repeats {
    private final OrgText text;
    private final OrgTimestamps timestamps;
    private final OrgProperties properties;

    Repeats(OrgText text, OrgTimestamps timestamps, OrgProperties properties) {
        this.text = text;
        this.timestamps = timestamps;
        this.properties = properties;
    }

    /** Returns whether there were any. */
    boolean advance(long heading) {
        OrgDocument document = text.document();
        List<OrgTimestamps.Found> found = new ArrayList<>();
        for (long line = heading; line < document.entryEnd(heading); line = document.nextLine(line))
            found.addAll(timestamps.onLine(line));
        found.removeIf(each -> !each.stamp().active()
                || each.stamp().repeater() == null
                || each.stamp().repeater().count() == 0
                || document.rawBlockAt(each.begin()) != null);
        Collections.reverse(found);
        for (OrgTimestamps.Found each : found)
            text.replace(
                    each.begin(), each.end(), next(each.stamp(), text.now()).toString());
        OrgTimestamp scheduled = document.data(heading).planned("SCHEDULED");
        if (!found.isEmpty() && scheduled != null && scheduled.repeater() == null)
            properties.plan(heading, "SCHEDULED", null);
        return !found.isEmpty();
    }

    static OrgTimestamp next(OrgTimestamp stamp, LocalDateTime now) {
        OrgTimestamp.Interval step = Objects.requireNonNull(stamp.repeater());
        LocalDateTime from = !step.mark().equals(".+")
                ? stamp.start()
                : step.unit() == 'h'
                        ? now
                        : now.toLocalDate().atTime(stamp.start().toLocalTime());
        LocalDateTime next = step.addTo(from, 1);
        while (step.mark().equals("++") && !next.isAfter(now)) next = step.addTo(next, 1);
        return stamp.movedTo(next);
    }
}
