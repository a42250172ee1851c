/** Coding systems as Lisp sees them, and compressed files. */
@NullMarked
package stipple.core.file.coding;

import org.jspecify.annotations.NullMarked;
