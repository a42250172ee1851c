/** Fills and justifies paragraphs. */
@NullMarked
package stipple.core.edit.fill;

import org.jspecify.annotations.NullMarked;
