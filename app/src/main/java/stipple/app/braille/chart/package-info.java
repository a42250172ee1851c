@NullMarked
package stipple.app.braille.chart;

import org.jspecify.annotations.NullMarked;
