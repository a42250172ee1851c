/** Org's parser and searches as Lisp programs see them. */
@NullMarked
package stipple.app.writing.org.lisp;

import org.jspecify.annotations.NullMarked;
