package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The planning line and property drawer that follow a heading.
 *
 * @param begin the start of the line after the heading
 * @param planning the text of the timestamps after SCHEDULED, DEADLINE and CLOSED, in the order of the line
 * @param planningEnd the start of the line after the planning line, or begin if there is none; the drawer starts here
 * @param end the start of the line after the drawer, or planningEnd if there is none
 */
public record EntryData(
        long begin, Map<String, String> planning, long planningEnd, List<Property> properties, long end) {
    static final Pattern PLANNING_LINE = Pattern.compile("[ \\t]*(?:CLOSED|DEADLINE|SCHEDULED):");
    static final Pattern PLANNED = Pattern.compile(
            "(CLOSED|DEADLINE|SCHEDULED): *(<%%\\([^>\\n]*>|[<\\[][^\\]>\\n]+[>\\]](?:--[<\\[][^\\]>\\n]+[>\\]])?)");
    static final Pattern PROPERTY = Pattern.compile("[ \\t]*:(\\S+):(?:[ \\t]+(.*))?", Pattern.DOTALL);

    /** A line of the drawer, whose end is before its newline. */
    public record Property(String name, String value, long begin, long end) {}

    static EntryData parse(OrgDocument document, long begin, boolean mayPlan) {
        Map<String, String> planning = new LinkedHashMap<>();
        long drawer = begin;
        String line = document.line(begin);
        if (mayPlan && PLANNING_LINE.matcher(line).lookingAt()) {
            for (Matcher match = PLANNED.matcher(line); match.find(); ) planning.put(match.group(1), match.group(2));
            drawer = document.nextLine(begin);
            line = drawer < document.end() ? document.line(drawer) : "";
        }
        List<Property> properties = new ArrayList<>();
        if (line.strip().equalsIgnoreCase(":PROPERTIES:"))
            for (long at = document.nextLine(drawer); at < document.end(); at = document.nextLine(at)) {
                line = document.line(at);
                if (line.strip().equalsIgnoreCase(":END:"))
                    return new EntryData(begin, planning, drawer, properties, document.nextLine(at));
                Matcher match = PROPERTY.matcher(line);
                if (!match.matches()) break;
                properties.add(new Property(
                        match.group(1), Objects.toString(match.group(2), "").strip(), at, document.lineEnd(at)));
            }
        return new EntryData(begin, planning, drawer, List.of(), drawer);
    }

    public boolean hasDrawer() {
        return end > planningEnd;
    }

    /** The timestamp after "SCHEDULED", "DEADLINE" or "CLOSED". */
    public @Nullable OrgTimestamp planned(String keyword) {
        return OrgTimestamp.parse(planning.get(keyword));
    }

    /** The line that sets this property. */
    public @Nullable Property line(String name) {
        for (Property property : properties) if (property.name.equalsIgnoreCase(name)) return property;
        return null;
    }

    /** The value of a property, with those of any NAME+ lines after it. */
    public @Nullable String property(String name) {
        Property base = line(name);
        String value = base == null ? null : base.value;
        for (Property property : properties)
            if (property.name.equalsIgnoreCase(name + "+"))
                value = value == null ? property.value : value + " " + property.value;
        return value;
    }
}
