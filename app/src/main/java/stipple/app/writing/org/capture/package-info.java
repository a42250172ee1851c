/** Capturing notes into Org files from anywhere. */
@NullMarked
package stipple.app.writing.org.capture;

import org.jspecify.annotations.NullMarked;
