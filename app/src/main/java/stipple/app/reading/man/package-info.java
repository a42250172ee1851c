/** Shows the system's manual pages. */
@NullMarked
package stipple.app.reading.man;

import org.jspecify.annotations.NullMarked;
