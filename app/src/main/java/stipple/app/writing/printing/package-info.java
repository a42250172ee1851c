/** Printing: plain text through lpr, and PostScript with faces. */
@NullMarked
package stipple.app.writing.printing;

import org.jspecify.annotations.NullMarked;
