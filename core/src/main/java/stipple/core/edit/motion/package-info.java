/** Moves by lines, sentences, paragraphs, pages, expressions and definitions. */
@NullMarked
package stipple.core.edit.motion;

import org.jspecify.annotations.NullMarked;
