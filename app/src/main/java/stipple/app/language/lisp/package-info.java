/** Highlights Lisp. */
@NullMarked
package stipple.app.language.lisp;

import org.jspecify.annotations.NullMarked;
