/** Solves equations, inequalities and systems exactly, and finds roots, extremes and fitting curves numerically. */
@NullMarked
package stipple.app.desk.calc.solving;

import org.jspecify.annotations.NullMarked;
