package stipple.app.desk.calc.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.LispError;

/** Finds formulas in text. One stands between dollar signs, \[ and \], or lines that are empty or delimit a block. */
final class FormulaPlaces {
    private static final Pattern DELIMITER = Pattern.compile(
            "\\$\\$?|\\\\[\\[\\]()]|(?m)^[ \\t]*(?:(?:\\\\begin|\\\\end|@|\\.EQ|\\.EN|%).*)?(?:\\n|\\z)");
    private static final Pattern WORD = Pattern.compile("[-+]?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?");

    /** Where a formula is, without the white space around it. */
    record Place(long start, long end, String text) {
        /** Whether it stores or shows a value. */
        boolean isActive() {
            return text.contains("=>") || text.contains(":=");
        }
    }

    private FormulaPlaces() {}

    static List<Place> all(Buffer buffer) {
        String text = buffer.text(buffer.begin(), buffer.end());
        List<Place> places = new ArrayList<>();
        Matcher delimiter = DELIMITER.matcher(text);
        long position = buffer.begin();
        for (int from = 0; from < text.length(); ) {
            boolean found = delimiter.find();
            String part = text.substring(from, found ? delimiter.start() : text.length());
            String bare = part.strip();
            long start = position + part.length() - part.stripLeading().length();
            if (!bare.isEmpty()) places.add(new Place(start, start + bare.codePointCount(0, bare.length()), bare));
            int next = found ? delimiter.end() : text.length();
            position += text.codePointCount(from, next);
            from = next;
        }
        return places;
    }

    /** The formula at point, or next to it on its line. */
    static Place at(Buffer buffer) {
        long point = buffer.point();
        return all(buffer).stream()
                .filter(place -> place.start() <= buffer.lineEnd(point) && place.end() >= buffer.lineStart(point))
                .min(Comparator.comparingLong(
                        place -> Math.max(0, Math.max(place.start() - point, point - place.end()))))
                .orElseThrow(() -> LispError.userError("No formula here"));
    }

    /** The number at point. */
    static Place wordAt(Buffer buffer) {
        long start = buffer.lineStart(buffer.point());
        String line = buffer.text(start, buffer.lineEnd(start));
        return WORD.matcher(line)
                .results()
                .map(word -> new Place(
                        start + line.codePointCount(0, word.start()),
                        start + line.codePointCount(0, word.end()),
                        word.group()))
                .filter(place -> place.start() <= buffer.point() && buffer.point() <= place.end())
                .findFirst()
                .orElseThrow(() -> LispError.userError("No number here"));
    }
}
