@NullMarked
package stipple.app.braille.chart.data;

import org.jspecify.annotations.NullMarked;
