/** Emoji by name. */
@NullMarked
package stipple.app.writing.emoji;

import org.jspecify.annotations.NullMarked;
