/** Arithmetic on what is made of numbers: complex, modulo, error, interval, time and date forms, and infinities. */
@NullMarked
package stipple.app.desk.calc.form;

import org.jspecify.annotations.NullMarked;
