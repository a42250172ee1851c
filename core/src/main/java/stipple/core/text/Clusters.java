package stipple.core.text;

import java.util.function.LongToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the edges of grapheme clusters: a letter with its marks, a syllable, a flag, or emoji that are joined. */
public final class Clusters {
    /** No cluster goes on with a character below this one. */
    public static final int FIRST_JOINING = 0x300;

    /** A cluster is followed no further than this in either direction. */
    private static final int REACH = 128;

    private static final Pattern CLUSTER = Pattern.compile("\\X");

    private Clusters() {}

    /**
     * The position itself if it is between clusters, else the end or the start of the one that it is in.
     *
     * @param charAfter gives the character after a position, or -1 outside the text
     */
    public static long edge(LongToIntFunction charAfter, long position, boolean forward) {
        if (charAfter.applyAsInt(position) < FIRST_JOINING) return position;
        long start = position;
        while (position - start < REACH
                && charAfter.applyAsInt(start) >= FIRST_JOINING
                && charAfter.applyAsInt(start - 1) >= 0) start--;
        StringBuilder text = new StringBuilder();
        for (long at = start; at < position + REACH && charAfter.applyAsInt(at) >= 0; at++) {
            int c = charAfter.applyAsInt(at);
            text.appendCodePoint(c > Character.MAX_CODE_POINT || Character.getType(c) == Character.SURROGATE ? 0 : c);
        }
        for (Matcher cluster = CLUSTER.matcher(text); start < position && cluster.find(); ) {
            long end = start + text.codePointCount(cluster.start(), cluster.end());
            if (end > position) return forward ? end : start;
            start = end;
        }
        return position;
    }
}
