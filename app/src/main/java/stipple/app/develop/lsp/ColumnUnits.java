package stipple.app.develop.lsp;

import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import stipple.core.text.Rope;

/** Converts between a buffer's positions and the protocol's, whose columns count the units of an encoding. */
enum ColumnUnits {
    UTF_16,
    UTF_32;

    Position at(Rope text, long position) {
        long start = text.lineStart(position - 1);
        long column = this == UTF_32
                ? position - 1 - start
                : text.slice(start, position - 1).toString().length();
        return new Position((int) text.newlinesBefore(start), (int) column);
    }

    Range between(Rope text, long from, long to) {
        return new Range(at(text, from), at(text, to));
    }

    /** A place beyond the end of its line, or of the text, stands for that end. */
    long in(Rope text, Position place) {
        if (place.getLine() > text.newlineCount()) return text.length() + 1;
        long start = place.getLine() <= 0 ? 0 : text.indexAfterNewline(place.getLine());
        int units = Math.max(0, place.getCharacter());
        long end = Math.min(text.lineEnd(start), start + units);
        if (this == UTF_32) return end + 1;
        String line = text.slice(start, end).toString();
        return start + 1 + line.codePointCount(0, Math.min(units, line.length()));
    }
}
