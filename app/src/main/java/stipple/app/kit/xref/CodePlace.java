package stipple.app.kit.xref;

import stipple.app.kit.tags.TagEntry;
import stipple.core.buffer.Buffer;
import stipple.core.text.Rope;

/**
 * A place that a search has found.
 *
 * @param source the absolute name of a file as a String, or a Buffer
 * @param line its line, from 1
 * @param column how many characters of the line come before it
 * @param text how the line starts, by which it is found again after edits; may be empty
 * @param name an identifier on the line that is the place, whatever the column; may be empty
 */
record CodePlace(Object source, long line, long column, String text, String name) {
    private static final int LONGEST_TEXT = 300;

    static CodePlace of(TagEntry tag) {
        return new CodePlace(tag.file(), tag.line(), 0, tag.text(), tag.shortName());
    }

    /** The position in the buffer, which holds the text of the source. */
    static CodePlace at(Object source, Buffer buffer, long position) {
        Rope text = buffer.rope();
        long start = text.lineStart(position - 1);
        String beginning = text.slice(start, Math.min(text.lineEnd(start), start + LONGEST_TEXT))
                .toString();
        return new CodePlace(source, text.newlinesBefore(start) + 1, position - 1 - start, beginning, "");
    }

    /** The position in a buffer that holds the source. Of the lines that start with the text, the nearest is taken. */
    long positionIn(Buffer buffer, Runnable pollQuit) {
        Rope all = buffer.rope();
        long last = all.newlineCount();
        long expected = Math.min(line - 1, last);
        for (long distance = 0; distance <= Math.max(expected, last - expected); distance++) {
            pollQuit.run();
            for (long index : new long[] {expected + distance, expected - distance})
                if (index >= 0 && index <= last && beginning(all, index).startsWith(text))
                    return positionOn(all, index);
        }
        return positionOn(all, expected);
    }

    private long positionOn(Rope all, long index) {
        long start = startOf(all, index);
        String beginning = beginning(all, index);
        int found = name.isEmpty() ? -1 : indexOfName(beginning);
        return 1 + Math.min(all.lineEnd(start), start + (found < 0 ? column : beginning.codePointCount(0, found)));
    }

    private int indexOfName(String beginning) {
        for (int at = beginning.indexOf(name); at >= 0; at = beginning.indexOf(name, at + 1))
            if (!isInName(beginning, at - 1) && !isInName(beginning, at + name.length())) return at;
        return -1;
    }

    private static boolean isInName(String text, int index) {
        return index >= 0 && index < text.length() && Character.isJavaIdentifierPart(text.charAt(index));
    }

    private String beginning(Rope all, long index) {
        long start = startOf(all, index);
        return all.slice(start, Math.min(all.lineEnd(start), start + text.length() + LONGEST_TEXT))
                .toString();
    }

    private static long startOf(Rope all, long index) {
        return index == 0 ? 0 : all.indexAfterNewline(index);
    }
}
