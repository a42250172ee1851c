/** Derivatives, integrals, series, sums and products. */
@NullMarked
package stipple.app.desk.calc.calculus;

import org.jspecify.annotations.NullMarked;
