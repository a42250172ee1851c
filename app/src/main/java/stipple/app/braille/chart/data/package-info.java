/** Reads a table of numbers, dates and labels from text. */
@NullMarked
package stipple.app.braille.chart.data;

import org.jspecify.annotations.NullMarked;
