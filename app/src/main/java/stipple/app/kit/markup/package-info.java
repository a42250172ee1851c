/** Writing a user's text into markup so that it stays text. */
@NullMarked
package stipple.app.kit.markup;

import org.jspecify.annotations.NullMarked;
