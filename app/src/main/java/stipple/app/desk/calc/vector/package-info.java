/** Vectors, matrices and sets, with mapping, reducing and statistics. */
@NullMarked
package stipple.app.desk.calc.vector;

import org.jspecify.annotations.NullMarked;
