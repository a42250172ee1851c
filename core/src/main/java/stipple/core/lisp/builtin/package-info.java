/** The built-in functions on numbers, strings, lists and tables, which touch no buffer. */
@NullMarked
package stipple.core.lisp.builtin;

import org.jspecify.annotations.NullMarked;
