/** Indents lines and regions, and moves to tab stops. */
@NullMarked
package stipple.core.edit.indent;

import org.jspecify.annotations.NullMarked;
