package stipple.app.develop.compile;

import stipple.core.buffer.Match;

/**
 * A line of a tool's output that names a place in a file.
 *
 * @param match where the line's pattern matched in the output
 * @param column counted from 1, or 0 if none is given
 * @param severity {@link #INFO}, {@link #WARNING} or {@link #ERROR}
 */
record Diagnostic(Match match, DiagnosticPattern pattern, String file, long line, long column, int severity) {
    static final int INFO = 0;
    static final int WARNING = 1;
    static final int ERROR = 2;

    boolean isAtSamePlace(Diagnostic other) {
        return file.equals(other.file) && line == other.line && column == other.column;
    }
}
