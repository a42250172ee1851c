/** Highlights Lisp, and checks it as a compiler would. */
@NullMarked
package stipple.app.language.lisp;

import org.jspecify.annotations.NullMarked;
