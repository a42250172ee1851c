/** Builds a regexp while showing what it matches. */
@NullMarked
package stipple.app.develop.regexp;

import org.jspecify.annotations.NullMarked;
