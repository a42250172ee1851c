/** Charts that fill a window and are worked with the mouse or the keys, and curves that are sketched on them. */
@NullMarked
package stipple.app.braille.chart.interactive;

import org.jspecify.annotations.NullMarked;
