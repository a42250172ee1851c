/** Joins the engine to Lisp: its modes as variables, its values as data, and calc-eval. */
@NullMarked
package stipple.app.desk.calc.session;

import org.jspecify.annotations.NullMarked;
