/** Simplifies, expands, collects and factors formulas. */
@NullMarked
package stipple.app.desk.calc.algebra;

import org.jspecify.annotations.NullMarked;
