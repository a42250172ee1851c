/** Reading Eshell's command lines. */
@NullMarked
package stipple.app.system.eshell.syntax;

import org.jspecify.annotations.NullMarked;
