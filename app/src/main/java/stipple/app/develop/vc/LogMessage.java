package stipple.app.develop.vc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the log editor holds: lines such as "Amend: yes" at the top, which are not part of the message, and the message. */
record LogMessage(Map<String, String> headers, String text) {
    static final String SUMMARY = "Summary: ";

    /** Only these are headers, so that a first line such as "docs: Mend a link" stays in the message. */
    private static final Pattern HEADER =
            Pattern.compile("(Summary|Author|Date|Amend|Sign-Off|No-Verify):[ \t]*([^\n]*)\n?");

    static LogMessage plain(String text) {
        return new LogMessage(Map.of(), text);
    }

    static LogMessage parse(String written) {
        Map<String, String> headers = new LinkedHashMap<>();
        Matcher header = HEADER.matcher(written);
        int at = 0;
        for (;
                header.region(at, written.length()).lookingAt() && !headers.containsKey(header.group(1));
                at = header.end()) headers.put(header.group(1), header.group(2).strip());
        String summary = Objects.requireNonNullElse(headers.remove("Summary"), "");
        String body = written.substring(at).replaceFirst("\\A\\s*\n", "").stripTrailing();
        return new LogMessage(headers, summary.isEmpty() || body.isEmpty() ? summary + body : summary + "\n\n" + body);
    }

    @Nullable
    String header(String name) {
        String value = headers.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    boolean isSet(String name) {
        return "yes".equals(headers.get(name));
    }

    String written() {
        StringBuilder written = new StringBuilder();
        headers.forEach((name, value) -> written.append(name + ": " + value + "\n"));
        return written + SUMMARY + text + (text.contains("\n") ? "\n" : "\n\n");
    }
}
