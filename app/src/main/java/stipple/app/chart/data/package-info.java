@NullMarked
package stipple.app.chart.data;

import org.jspecify.annotations.NullMarked;
