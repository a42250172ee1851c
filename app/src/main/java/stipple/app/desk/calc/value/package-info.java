/** Calc's immutable numbers and formulas, and the modes under which they are computed and shown. */
@NullMarked
package stipple.app.desk.calc.value;

import org.jspecify.annotations.NullMarked;
