/** Syntax tables, and scanning words, expressions and comments by them. */
@NullMarked
package stipple.core.buffer.syntax;

import org.jspecify.annotations.NullMarked;
