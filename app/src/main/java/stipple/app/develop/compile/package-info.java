/** Runs compilers and grep, and finds the places that their messages name. */
@NullMarked
package stipple.app.develop.compile;

import org.jspecify.annotations.NullMarked;
