/** What the commands that print a chart or an image in the shell share. */
@NullMarked
package stipple.app.braille.printing;

import org.jspecify.annotations.NullMarked;
