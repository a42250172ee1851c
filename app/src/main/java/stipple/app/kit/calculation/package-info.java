/** The port through which other features have Calc compute a formula. */
@NullMarked
package stipple.app.kit.calculation;

import org.jspecify.annotations.NullMarked;
