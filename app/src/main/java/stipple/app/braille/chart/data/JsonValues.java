package stipple.app.braille.chart.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values of a JSON text, one after another. */
final class JsonValues {
    /** A value. An array's members are named by their indexes. */
    record Node(Kind kind, String text, CellPlace place, Map<String, Node> members) {
        boolean allMembersAre(Kind wanted) {
            return !members.isEmpty() && members.values().stream().allMatch(member -> member.kind == wanted);
        }
    }

    enum Kind {
        SCALAR,
        ARRAY,
        OBJECT
    }

    /** Blanks the lines that are comments or Markdown fences. No line of JSON starts as they do. */
    private static final class WithoutRemarks extends FilterReader {
        private boolean atLineStart = true;
        private boolean inRemark;

        WithoutRemarks(Reader source) {
            super(source);
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            for (int i = offset; i < offset + count; i++) {
                char c = target[i];
                if (atLineStart) inRemark = c == '`' || c == '/' || c == '#';
                atLineStart = c == '\n' || c == '\r';
                if (inRemark && !atLineStart) target[i] = ' ';
            }
            return count;
        }
    }

    private final JsonParser parser;
    private final boolean opensArray;
    private boolean started;

    /** With {@code opensArray}, the elements of the outermost arrays are the values. */
    JsonValues(Reader source, boolean opensArray) {
        this.opensArray = opensArray;
        try {
            // Python writes NaN.
            parser = JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .build()
                    .createParser(new WithoutRemarks(source));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable.getMessage(), unreadable);
        }
    }

    /** Null at the end. The argument gives a fault's row from its line in this text. */
    @Nullable
    Node next(LongUnaryOperator sourceLines) {
        try {
            JsonToken token = parser.nextToken();
            while (opensArray && token == (started ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
                started = !started;
                token = parser.nextToken();
            }
            return token == null ? null : read(token);
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation() == null ? parser.currentLocation() : malformed.getLocation();
            throw new ChartException("Row " + sourceLines.applyAsLong(at.getLineNr()) + ", character "
                    + at.getColumnNr() + ": bad JSON: "
                    + malformed.getOriginalMessage().replaceFirst("(?s)(: | \\((for|start|\\d)).*", ""));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable.getMessage(), unreadable);
        }
    }

    private Node read(JsonToken token) throws IOException {
        JsonLocation at = parser.currentTokenLocation();
        int start = at.getColumnNr() - (token == JsonToken.VALUE_STRING ? 0 : 1);
        String text = token.isScalarValue() ? parser.getText() : "";
        CellPlace place = new CellPlace(at.getLineNr(), start, start + text.length());
        if (token.isScalarValue()) return new Node(Kind.SCALAR, text, place, Map.of());
        Map<String, Node> members = new LinkedHashMap<>();
        boolean array = token == JsonToken.START_ARRAY;
        for (JsonToken next = parser.nextToken(); !next.isStructEnd(); next = parser.nextToken()) {
            if (array) members.put(Integer.toString(members.size()), read(next));
            else members.put(parser.currentName(), read(parser.nextToken()));
        }
        return new Node(array ? Kind.ARRAY : Kind.OBJECT, text, place, members);
    }
}
