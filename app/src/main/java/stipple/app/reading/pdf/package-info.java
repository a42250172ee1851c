/** PDF files as text or as braille, through poppler's programs. */
@NullMarked
package stipple.app.reading.pdf;

import org.jspecify.annotations.NullMarked;
