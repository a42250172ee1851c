/** Functions of numbers: scientific, integer, binary, combinatorial and financial. */
@NullMarked
package stipple.app.desk.calc.numeric;

import org.jspecify.annotations.NullMarked;
