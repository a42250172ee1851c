/** Evaluates formulas by a table of named functions, which the packages around it fill. */
@NullMarked
package stipple.app.desk.calc.engine;

import org.jspecify.annotations.NullMarked;
