/** Patterns and rewrite rules. */
@NullMarked
package stipple.app.desk.calc.rewrite;

import org.jspecify.annotations.NullMarked;
