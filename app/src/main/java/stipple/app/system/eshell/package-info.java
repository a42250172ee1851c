/** Eshell's buffer: its prompt, history, completion and keys. */
@NullMarked
package stipple.app.system.eshell;

import org.jspecify.annotations.NullMarked;
