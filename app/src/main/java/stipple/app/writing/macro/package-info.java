/** Names keyboard macros, and edits them as text in a buffer. */
@NullMarked
package stipple.app.writing.macro;

import org.jspecify.annotations.NullMarked;
