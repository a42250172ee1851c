/** Describes keys, functions and variables, and writes the reference pages. */
@NullMarked
package stipple.app.reading.help;

import org.jspecify.annotations.NullMarked;
