package stipple.app.develop.debugger;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A value of gdb's machine interface: a text, or a tuple or list of values, which may have names. */
record MiValue(String name, String text, List<MiValue> items) {
    static final MiValue NONE = new MiValue("", "", List.of());

    MiValue get(String key) {
        return items.stream().filter(item -> item.name.equals(key)).findFirst().orElse(NONE);
    }

    String text(String key) {
        return get(key).text;
    }

    /** The named count, or 0 if there is none. */
    long number(String key) {
        return text(key).matches("[0-9]{1,18}") ? Long.parseLong(text(key)) : 0;
    }

    /** Reads values that commas separate. Of malformed text, it keeps what it can. */
    static MiValue parse(String results) {
        return new MiValue("", "", new Parser(results).items(0));
    }

    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }

    private static final class Parser {
        private static final int DEEPEST = 50;

        private final byte[] bytes;
        private int at;

        Parser(String text) {
            bytes = text.getBytes(StandardCharsets.UTF_8);
        }

        List<MiValue> items(int depth) {
            List<MiValue> items = new ArrayList<>();
            StringBuilder name = new StringBuilder();
            while (at < bytes.length && depth < DEEPEST) {
                int c = bytes[at++];
                if (c == '}' || c == ']') break;
                if (c == '"') items.add(new MiValue(name.toString(), string(), List.of()));
                else if (c == '{' || c == '[') items.add(new MiValue(name.toString(), "", items(depth + 1)));
                else if (c == ',') name.setLength(0);
                else if (c != '=') name.append((char) c);
            }
            return items;
        }

        private String string() {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            while (at < bytes.length) {
                int c = bytes[at++];
                if (c == '"') break;
                text.write(c == '\\' && at < bytes.length ? escaped() : c);
            }
            return text.toString(StandardCharsets.UTF_8);
        }

        private int escaped() {
            int start = at;
            int code = 0;
            while (at < Math.min(bytes.length, start + 3) && bytes[at] >= '0' && bytes[at] <= '7')
                code = code * 8 + bytes[at++] - '0';
            if (at > start) return code;
            int letter = bytes[at++];
            int known = "abtnvfre".indexOf(letter);
            return known < 0 ? letter : "\7\b\t\n\13\f\r\33".charAt(known);
        }
    }
}
