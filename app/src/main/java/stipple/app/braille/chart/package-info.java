/** The kinds of chart, with their scales, axes and legends. */
@NullMarked
package stipple.app.braille.chart;

import org.jspecify.annotations.NullMarked;
