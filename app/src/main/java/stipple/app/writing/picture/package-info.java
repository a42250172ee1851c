/** Text as a plane: typing in any direction, and two columns side by side. */
@NullMarked
package stipple.app.writing.picture;

import org.jspecify.annotations.NullMarked;
