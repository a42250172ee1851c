/** Calc in other buffers: quick calculations, grabbing numbers, and embedded formulas. */
@NullMarked
package stipple.app.desk.calc.text;

import org.jspecify.annotations.NullMarked;
