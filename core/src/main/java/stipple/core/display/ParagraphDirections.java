package stipple.core.display;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.text.VisualOrder;

/** Tells which way a buffer's paragraphs run: as their first letter does. Blank lines belong to the paragraph above. */
final class ParagraphDirections {
    /** So that redisplay costs the same anywhere, the start of a paragraph is looked for within this many lines. */
    private static final int MOST_LINES = 1000;

    private static final int MOST_CHARACTERS = 5000;
    private static final int FIRST_ISOLATE = 0x2066;
    private static final int END_OF_ISOLATE = 0x2069;

    private final Buffer buffer;
    private final Map<Long, Boolean> byLineStart = new HashMap<>();
    private List<Long> known = List.of();

    ParagraphDirections(Buffer buffer) {
        this.buffer = buffer;
    }

    boolean isRightToLeft(long position) {
        List<Long> state = List.of(buffer.contents().tick(), buffer.begin(), buffer.end());
        if (!state.equals(known) || byLineStart.size() > 4 * MOST_LINES) byLineStart.clear();
        known = state;
        List<Long> passed = new ArrayList<>();
        long line = buffer.lineStart(position);
        while (!byLineStart.containsKey(line)) {
            passed.add(line);
            long above = line > buffer.begin() ? buffer.lineStart(line - 1) : line;
            if (above == line || passed.size() > MOST_LINES || (isBlank(above) && !isBlank(line)))
                byLineStart.put(line, startsRightToLeft(line));
            else line = above;
        }
        boolean direction = Objects.requireNonNull(byLineStart.get(line));
        for (Long start : passed) byLineStart.put(start, direction);
        return direction;
    }

    private boolean startsRightToLeft(long start) {
        int isolates = 0;
        for (long at = start; at < Math.min(buffer.end(), start + MOST_CHARACTERS); at++) {
            int c = buffer.charAfter(at);
            if (c == '\n' && isBlank(at + 1)) break;
            if (c >= FIRST_ISOLATE && c <= END_OF_ISOLATE)
                isolates = Math.max(0, isolates + (c == END_OF_ISOLATE ? -1 : 1));
            else if (isolates == 0 && VisualOrder.strongDirection(c) != 0) return VisualOrder.strongDirection(c) < 0;
        }
        return false;
    }

    private boolean isBlank(long lineStart) {
        for (long at = lineStart; at < lineStart + MOST_CHARACTERS; at++) {
            int c = buffer.charAfter(at);
            if (c != ' ' && c != '\t' && c != '\f') return c == '\n' || c < 0;
        }
        return false;
    }
}
