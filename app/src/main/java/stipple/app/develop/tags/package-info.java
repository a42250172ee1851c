/** Finds definitions and references through tags tables, and searches many files. */
@NullMarked
package stipple.app.develop.tags;

import org.jspecify.annotations.NullMarked;
