/** Moving over sentences, paragraphs and pages, and marking any unit of text. */
@NullMarked
package stipple.core.edit.unit;

import org.jspecify.annotations.NullMarked;
