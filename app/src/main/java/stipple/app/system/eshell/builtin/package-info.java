/** The commands that Eshell carries out itself. */
@NullMarked
package stipple.app.system.eshell.builtin;

import org.jspecify.annotations.NullMarked;
