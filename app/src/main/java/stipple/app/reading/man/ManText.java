package stipple.app.reading.man;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The output of man as plain text, with the stretches that it made bold or underlined by striking over. */
final class ManText {
    private static final Pattern ESCAPES = Pattern.compile("\\e\\[[0-9;]*m|\\e\\]8;[^\\e\\a\\n]*(?:\\e\\\\|\\a)");
    private static final Pattern REFERENCE =
            Pattern.compile("(?<![\\w.:+@-])(\\w[\\w.:+@-]*+)(?:‐\\n *([\\w.:+@-]++))?\\(([0-9n][a-z]{0,8})\\)");

    enum Look {
        PLAIN,
        BOLD,
        UNDERLINED
    }

    /** Its ends count characters from 0. */
    record Run(int start, int end, Look look) {}

    record Reference(int start, int end, String page) {}

    final String text;
    final List<Run> runs = new ArrayList<>();

    ManText(String output) {
        int[] source = ESCAPES.matcher(output).replaceAll("").codePoints().toArray();
        StringBuilder plain = new StringBuilder();
        Look current = Look.PLAIN;
        int start = 0;
        int count = 0;
        for (int i = 0; i < source.length; i++) {
            if (source[i] == '\b') continue;
            Look look = Look.PLAIN;
            int c = source[i];
            while (i + 2 < source.length && source[i + 1] == '\b') {
                // A wide character is backed over twice.
                i += source[i + 2] == '\b' && i + 3 < source.length ? 3 : 2;
                look = c == '_' && (source[i] != '_' || current == Look.UNDERLINED) ? Look.UNDERLINED : Look.BOLD;
                c = source[i];
            }
            if (look != current) {
                if (current != Look.PLAIN) runs.add(new Run(start, count, current));
                current = look;
                start = count;
            }
            plain.appendCodePoint(c);
            count++;
        }
        if (current != Look.PLAIN) runs.add(new Run(start, count, current));
        text = plain.toString();
    }

    /** The mentions of other pages. Those in the first and last lines are the page's own name. */
    List<Reference> references() {
        List<Reference> found = new ArrayList<>();
        int index = 0;
        int start = 0;
        int from = text.indexOf('\n') + 1;
        Matcher match = REFERENCE
                .matcher(text)
                .region(from, Math.max(from, text.stripTrailing().lastIndexOf('\n')));
        while (match.find()) {
            start += text.codePointCount(index, match.start());
            index = match.start();
            found.add(new Reference(
                    start,
                    start + text.codePointCount(index, match.end()),
                    match.group(1) + Objects.requireNonNullElse(match.group(2), "") + "(" + match.group(3) + ")"));
        }
        return found;
    }
}
