/** Splits Ada into tokens and finds its block structure. */
@NullMarked
package stipple.app.language.ada.syntax;

import org.jspecify.annotations.NullMarked;
