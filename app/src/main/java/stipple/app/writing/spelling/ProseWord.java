package stipple.app.writing.spelling;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** A word whose spelling matters: letters, with apostrophes between them, that are no part of an address or a name in code. */
record ProseWord(long start, long end, String text) {
    /** Spelling programs take no longer words, and nothing this long is prose. */
    private static final int LONGEST = 60;

    /** The first word that starts from the one position to before the other, or null. */
    static @Nullable ProseWord next(Buffer buffer, long from, long limit) {
        for (long at = from; at < limit; at++) {
            if (!isLetter(buffer.charAfter(at)) || isInside(buffer, at)) continue;
            ProseWord word = startingAt(buffer, at);
            if (word.isProse(buffer)) return word;
        }
        return null;
    }

    /** The word that the position is in or just after, or else the nearest before it; null if there is none. */
    static @Nullable ProseWord near(Buffer buffer, long position) {
        long at = position;
        while (at > buffer.begin() && !isLetter(buffer.charAfter(at))) at--;
        if (!isLetter(buffer.charAfter(at))) return null;
        while (isInside(buffer, at)) at--;
        return startingAt(buffer, at);
    }

    private static ProseWord startingAt(Buffer buffer, long start) {
        long end = start + 1;
        while (end - start <= LONGEST && isInside(buffer, end)) end++;
        return new ProseWord(start, end, buffer.text(start, end));
    }

    /** Whether the characters on both sides of the position belong to one word. */
    private static boolean isInside(Buffer buffer, long position) {
        return isPart(buffer, position) && isPart(buffer, position - 1);
    }

    private static boolean isPart(Buffer buffer, long position) {
        int c = buffer.charAfter(position);
        return isLetter(c)
                || ((c == '\'' || c == '’')
                        && isLetter(buffer.charAfter(position - 1))
                        && isLetter(buffer.charAfter(position + 1)));
    }

    private static boolean isLetter(int c) {
        return Character.isValidCodePoint(c)
                && ((Character.isLetter(c) && !Character.isIdeographic(c))
                        || Character.getType(c) == Character.NON_SPACING_MARK);
    }

    private boolean isProse(Buffer buffer) {
        if (end - start < 2
                || end - start > LONGEST
                || isCode(buffer.charBefore(start))
                || isCode(buffer.charAfter(end))) return false;
        long from = start;
        long to = end;
        while (start - from < 200 && buffer.charBefore(from) > ' ') from--;
        while (to - end < 200 && buffer.charAfter(to) > ' ') to++;
        String token = buffer.text(from, to);
        return !token.contains("://") && token.indexOf('@') <= 0 && !token.startsWith("/") && !token.startsWith("~/");
    }

    private static boolean isCode(int c) {
        return (c >= '0' && c <= '9') || c == '\\';
    }

    /** The word as dictionaries have it, with the plain apostrophe. */
    String spelling() {
        return text.replace('’', '\'');
    }
}
