package stipple.app.language;

import stipple.core.buffer.Match;

/** Marks strings between three quotes, as Python and Java have them, with a fence at each end. */
public final class TripleQuotes implements Language.SyntaxMarker {
    private final String regexp;

    /** The regexp matches any of the language's triple quotes. */
    public TripleQuotes(String regexp) {
        this.regexp = regexp;
    }

    @Override
    public void mark(SourceText text, long start, long end) {
        long from = start;
        for (Match match = text.find(regexp, from, end); match != null; match = text.find(regexp, from, end)) {
            long at = match.start();
            long opening = text.state(at).constructStart();
            boolean closes = opening != 0 && text.startsWith(opening, text.group(match, 0));
            boolean counts = (opening == 0 || closes) && !text.isEscaped(at);
            if (counts) text.setSyntax(closes ? at + 2 : at, "|");
            from = counts ? match.end() : at + 1;
        }
    }
}
