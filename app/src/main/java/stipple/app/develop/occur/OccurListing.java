package stipple.app.develop.occur;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;
import stipple.core.regex.Regex;

/** Writes the lines of one buffer that match, each after its number. */
final class OccurListing {
    /** On a listed line: a marker at its first match. */
    static final String TARGET = "occur-target";
    /** On the text of a match. */
    static final String MATCH = "occur-match";
    /** On the number before a listed line. */
    static final String PREFIX = "occur-prefix";

    /** Of a longer line, only this much around the first match is listed, and it cannot be edited there. */
    private static final int LONGEST_LINE = 10_000;

    private final Lisp lisp;
    private final Search search;
    private final Buffer source;
    private final long context;
    private final List<LispString> parts = new ArrayList<>();
    private long listedTo;
    long matches;
    long lines;

    OccurListing(Lisp lisp, Search search, Buffer source, long context) {
        this.search = search;
        this.lisp = lisp;
        this.source = source;
        this.context = context;
        listedTo = source.begin();
    }

    LispString text() {
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    void list(Regex regex, long from, long to) {

        for (long at = from; at < to; ) {
            lisp.pollQuit();
            Match first = search.forward(source, regex, at, to);
            if (first == null || first.start() == source.end()) break;
            long end = source.lineEnd(Math.max(first.start(), first.end() - 1));
            addContext(source.lineStart(first.start()));
            addLine(regex, first, end);
            listedTo = Math.min(end + 1, source.end());
            at = end + 1;
        }
        if (lines > 0 && context > 0) addPlainLines(listedTo, source.lineStart(listedTo, context));
    }

    private void addContext(long lineStart) {
        if (context == 0) return;
        long after = lines == 0 || context < 0 ? listedTo : Math.min(lineStart, source.lineStart(listedTo, context));
        long before = Math.max(after, source.lineStart(lineStart, -Math.abs(context)));
        addPlainLines(listedTo, after);
        if (lines > 0 && before > after) parts.add(LispString.of("-------\n"));
        addPlainLines(before, lineStart);
    }

    private void addPlainLines(long from, long to) {
        for (long at = from; at < to; at = source.lineStart(at, 1))
            parts.add(LispString.of(
                    "       :" + source.text(at, Math.min(source.lineEnd(at), at + LONGEST_LINE)) + "\n"));
    }

    private void addLine(Regex regex, Match first, long lineEnd) {
        long lineStart = source.lineStart(first.start());
        boolean whole = lineEnd - lineStart <= LONGEST_LINE;
        long start = whole ? lineStart : Math.max(lineStart, first.start() - LONGEST_LINE / 100);
        long end = Math.min(lineEnd, start + LONGEST_LINE);
        LispString text = source.plainSubstring(start, end);

        for (Match match = first; match != null; ) {
            matches++;
            if (match.start() < end)
                addTextProperties(
                        lisp,
                        match.start() - start,
                        Math.min(end, match.end()) - start,
                        Values.list(lisp.intern("face"), lisp.value(Occur.MATCH_FACE), lisp.intern(MATCH), T),
                        text);
            long next = Math.max(match.end(), match.start() + 1);
            match = next >= lineEnd ? null : search.forward(source, regex, next, lineEnd);
        }
        lines++;
        long number = source.newlinesBetween(source.begin(), start) + 1;
        for (long at = start; at <= end; at = source.lineEnd(at) + 1) {
            String label = at == start ? Long.toString(number) : "";
            LispString prefix = propertize(
                    lisp,
                    LispString.of(" ".repeat(Math.max(0, 7 - label.length())) + label + ":"),
                    lisp.intern(PREFIX),
                    T,
                    lisp.intern("face"),
                    lisp.value(Occur.PREFIX_FACE),
                    lisp.intern("read-only"),
                    T,
                    lisp.intern("front-sticky"),
                    T,
                    lisp.intern("rear-nonsticky"),
                    T);
            LispString body = text.substring((int) (at - start), (int) (Math.min(end, source.lineEnd(at)) - start));
            if (!whole) body = propertize(lisp, body, lisp.intern("read-only"), T, lisp.intern("front-sticky"), T);
            LispString line = LispString.concat(
                    prefix,
                    body,
                    propertize(
                            lisp, LispString.of("\n"), lisp.intern("read-only"), T, lisp.intern("rear-nonsticky"), T));
            parts.add(propertize(
                    lisp, line, lisp.intern(TARGET), new Marker(source, Math.max(at, first.start()), false)));
        }
    }
}
