package stipple.app.develop.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.file.system.FileNames;

/** Text to insert, with fields to fill in. They are listed in the order in which they open. */
record Snippet(String text, List<Snippet.Field> fields) {
    /** Its ends count characters of the text, and {@code depth} how many fields it is inside. Field 0 is where point ends. */
    record Field(int number, int start, int end, int depth) {}

    /** Reads the protocol's syntax. What is malformed stays as text. */
    static Snippet parse(String source, String file) {
        Parser first = new Parser(source, file, Map.of());
        first.read(0);
        // A field may be mirrored before the place that gives its text.
        Parser second = new Parser(source, file, first.texts);
        second.read(0);
        return new Snippet(second.text.toString(), second.fields);
    }

    private static final class Parser {
        private static final int DEEPEST = 50;
        private static final Pattern OPENING = Pattern.compile(
                "\\$(?:(?<bare>\\d{1,6}|[A-Za-z_]\\w*)|\\{(?<name>\\d{1,6}|[A-Za-z_]\\w*)(?:(?<open>:)|\\}|\\|(?<choices>(?:\\\\.|[^|\\\\])*+)\\|\\}|/(?:\\\\.|\\$\\{[^}]*+\\}|[^}\\\\])*+\\}))");

        final StringBuilder text = new StringBuilder();
        final List<Field> fields = new ArrayList<>();
        final Map<String, String> texts = new HashMap<>();
        private final Map<String, String> known;
        private final String source;
        private int at;

        Parser(String source, String file, Map<String, String> known) {
            this.source = source;
            this.known = known;
            String name = FileNames.fileNameNondirectory(file);
            texts.putAll(Map.of(
                    "TM_FILEPATH",
                    file,
                    "TM_FILENAME",
                    name,
                    "TM_FILENAME_BASE",
                    FileNames.fileNameSansExtension(name)));
        }

        void read(int depth) {
            Matcher opening = OPENING.matcher(source);
            while (at < source.length()) {
                if (depth < DEEPEST && opening.region(at, source.length()).lookingAt()) {
                    at = opening.end();
                    field(opening, depth);
                    continue;
                }
                char next = source.charAt(at++);
                if (next == '}' && depth > 0) return;
                text.append(
                        next == '\\' && at < source.length() && "$}\\".indexOf(source.charAt(at)) >= 0
                                ? source.charAt(at++)
                                : next);
            }
        }

        private void field(Matcher opening, int depth) {
            String name = Objects.requireNonNullElse(opening.group("bare"), opening.group("name"));
            int index = fields.size();
            int start = text.length();
            if (opening.group("open") != null) read(depth + 1);
            else if (opening.group("choices") != null)
                text.append(opening.group("choices").split("(?<!\\\\),", -1)[0].replaceAll("\\\\(.)", "$1"));
            if (text.length() == start) text.append(known.getOrDefault(name, ""));
            else texts.putIfAbsent(name, text.substring(start));
            if (Character.isDigit(name.charAt(0)))
                fields.add(
                        index,
                        new Field(
                                Integer.parseInt(name),
                                text.codePointCount(0, start),
                                text.codePointCount(0, text.length()),
                                depth));
        }
    }
}
