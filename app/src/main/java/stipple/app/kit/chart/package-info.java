/** The port through which other features show charts. */
@NullMarked
package stipple.app.kit.chart;

import org.jspecify.annotations.NullMarked;
