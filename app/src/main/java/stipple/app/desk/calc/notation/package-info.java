/** Reads and writes formulas in Calc's notation. */
@NullMarked
package stipple.app.desk.calc.notation;

import org.jspecify.annotations.NullMarked;
