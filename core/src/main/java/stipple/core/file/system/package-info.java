/** File names, and the Lisp functions that inspect and change files. */
@NullMarked
package stipple.core.file.system;

import org.jspecify.annotations.NullMarked;
