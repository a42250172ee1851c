/** The simple calculator of one line. */
@NullMarked
package stipple.app.desk.calc.simple;

import org.jspecify.annotations.NullMarked;
