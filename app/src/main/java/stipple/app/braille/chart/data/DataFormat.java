package stipple.app.braille.chart.data;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is worked out from the file.
 *
 * @param rowNames whether a header that is one cell short leaves out the first column, and not the last
 * @param kilo what the K of 4K stands for
 * @param match picks the cells out of each line
 * @param fewestInLoneRow how many numbers on a single line make a column; 0 if they never do
 */
public record DataFormat(
        @Nullable Character delimiter,
        @Nullable Boolean header,
        @Nullable Boolean rowNames,
        @Nullable Character decimalMark,
        @Nullable Dates dates,
        @Nullable Integer kilo,
        @Nullable Pattern match,
        int fewestInLoneRow) {
    /** How dates are written. */
    public enum Dates {
        DMY,
        MDY,
        UNIX,
        EXCEL,
        /** Numbers are never dates. */
        NONE
    }

    /** Whether 01/02/2024 is in February. */
    @Nullable
    Boolean dayFirst() {
        return dates == Dates.DMY || dates == Dates.MDY ? Boolean.valueOf(dates == Dates.DMY) : null;
    }
}
