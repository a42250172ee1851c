package stipple.app.develop.compile;

import stipple.core.buffer.Match;

/**
 * A line of a tool's output that names a place in a file.
 *
 * @param match where the line's pattern matched in the output
 * @param column as the tool counts it, or {@link #NO_COLUMN}
 * @param endLine the last line of a range, or 0
 * @param severity {@link #INFO}, {@link #WARNING} or {@link #ERROR}
 */
record Diagnostic(
        Match match,
        DiagnosticPattern pattern,
        String file,
        long line,
        long column,
        long endLine,
        long endColumn,
        int severity) {
    static final long NO_COLUMN = -1;
    static final int INFO = 0;
    static final int WARNING = 1;
    static final int ERROR = 2;

    boolean isAtSamePlace(Diagnostic other) {
        return file.equals(other.file) && line == other.line && column == other.column;
    }

    /** Where the text begins that leads to the place. */
    long linkStart() {
        return match.start(pattern.linkGroup(match));
    }

    long linkEnd() {
        return match.end(pattern.linkGroup(match));
    }
}
