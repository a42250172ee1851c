package stipple.core.lisp.builtin.time;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.TimeZone;

/** A time zone. */
interface Zone {
    /** How a zone's clocks stand at one moment: so many seconds east of Greenwich. */
    record Offset(int seconds, boolean isSummer, String name) {}

    Offset at(long epochSecond);

    static Zone fixed(int seconds, String name) {
        return epochSecond -> new Offset(seconds, false, name);
    }

    static Zone of(ZoneId id) {
        return epochSecond -> {
            Instant instant = Instant.ofEpochSecond(epochSecond);
            boolean summer = id.getRules().isDaylightSavings(instant);
            return new Offset(
                    id.getRules().getOffset(instant).getTotalSeconds(),
                    summer,
                    TimeZone.getTimeZone(id).getDisplayName(summer, TimeZone.SHORT, Locale.US));
        };
    }
    /** From a value of the TZ environment variable. */
    static Zone named(String rule) {
        String name = rule.startsWith(":") ? rule.substring(1) : rule;
        return ZoneId.getAvailableZoneIds().contains(name) ? of(ZoneId.of(name)) : PosixZone.parse(name);
    }
    /** Such as +05 or -05:30. Of hours, minutes and seconds it has at least so many, and any more that are not zero. */
    static String offsetText(int seconds, String separator, int leastParts) {
        int size = Math.abs(seconds);
        int[] parts = {size / 3600, size / 60 % 60, size % 60};
        int count = Math.max(leastParts, parts[2] != 0 ? 3 : parts[1] != 0 ? 2 : 1);
        StringJoiner text = new StringJoiner(separator, seconds < 0 ? "-" : "+", "");
        for (int i = 0; i < count; i++) text.add((parts[i] < 10 ? "0" : "") + parts[i]);
        return text.toString();
    }
}
