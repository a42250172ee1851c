/** The languages whose blocks are in braces. */
@NullMarked
package stipple.app.language.braces;

import org.jspecify.annotations.NullMarked;
