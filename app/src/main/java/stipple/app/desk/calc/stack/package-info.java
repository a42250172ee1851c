/** Calc's stack with its trail, variables and undo, and the buffers that show them. */
@NullMarked
package stipple.app.desk.calc.stack;

import org.jspecify.annotations.NullMarked;
