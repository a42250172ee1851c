/** Loads Lisp files, and keeps track of features. */
@NullMarked
package stipple.core.lisp.library;

import org.jspecify.annotations.NullMarked;
