package stipple.app.braille.chart.data;

import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is worked out from the file.
 *
 * @param dayFirst whether 01/02/2024 is in February
 */
public record DataFormat(
        @Nullable Character delimiter,
        @Nullable Boolean header,
        @Nullable Character decimalMark,
        @Nullable Boolean dayFirst) {}
