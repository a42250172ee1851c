/** The markup languages for prose. */
@NullMarked
package stipple.app.language.prose;

import org.jspecify.annotations.NullMarked;
