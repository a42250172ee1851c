/** Customize: forms for options, faces and themes, and saving what is set in them. */
@NullMarked
package stipple.app.system.customize;

import org.jspecify.annotations.NullMarked;
