/** Exact polynomials and rational functions in any number of unknowns, with their divisors and factors. */
@NullMarked
package stipple.app.desk.calc.polynomial;

import org.jspecify.annotations.NullMarked;
