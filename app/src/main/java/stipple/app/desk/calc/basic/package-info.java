/** The default simplifications of sums, products and powers, and Calc's comparisons and logic. */
@NullMarked
package stipple.app.desk.calc.basic;

import org.jspecify.annotations.NullMarked;
