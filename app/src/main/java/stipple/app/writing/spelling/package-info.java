/** Checks spelling with the user's speller. */
@NullMarked
package stipple.app.writing.spelling;

import org.jspecify.annotations.NullMarked;
