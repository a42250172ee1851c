/** Units of measure and physical constants, and conversions between them. */
@NullMarked
package stipple.app.desk.calc.units;

import org.jspecify.annotations.NullMarked;
