package stipple.core.buffer.json;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** Lays out JSON text, compactly or with one member a line. */
final class JsonWriter {
    private static final int MAX_DEPTH = 1600;
    private final StringBuilder out = new StringBuilder();
    private final @Nullable String indentation;
    private final boolean capitalHex;
    private int depth;

    JsonWriter(@Nullable String indentation, boolean capitalHex) {
        this.indentation = indentation;
        this.capitalHex = capitalHex;
    }

    void literal(String text) {
        out.append(text);
    }

    void string(String text) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int simple = "\"\\\b\f\n\r\t".indexOf(c);
            if (simple >= 0) out.append('\\').append("\"\\bfnrt".charAt(simple));
            else if (c < ' ') out.append("\\u").append(String.format(capitalHex ? "%04X" : "%04x", (int) c));
            else out.append(c);
        }
        out.append('"');
    }

    void array(Object[] elements, Consumer<Object> writeValue) {
        container('[', Arrays.asList(elements), writeValue, ']');
    }

    void object(List<Map.Entry<String, Object>> members, String separator, Consumer<Object> writeValue) {
        container(
                '{',
                members,
                member -> {
                    string(member.getKey());
                    out.append(separator);
                    writeValue.accept(member.getValue());
                },
                '}');
    }

    private <E> void container(char opening, List<E> parts, Consumer<? super E> writePart, char closing) {
        if (++depth > MAX_DEPTH) throw LispError.signal("json-object-too-deep");
        out.append(opening);
        for (int i = 0; i < parts.size(); i++) {
            if (i > 0) out.append(',');
            breakLine();
            writePart.accept(parts.get(i));
        }
        depth--;
        if (!parts.isEmpty()) breakLine();
        out.append(closing);
    }

    private void breakLine() {
        if (indentation != null) out.append('\n').append(indentation.repeat(depth));
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
