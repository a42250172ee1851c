/** The one parser of Org text, which everything else in Org uses. */
@NullMarked
package stipple.app.writing.org.syntax;

import org.jspecify.annotations.NullMarked;
