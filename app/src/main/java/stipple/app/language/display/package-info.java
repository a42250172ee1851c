/** Ways of showing code that leave its text alone: folded blocks and pretty symbols. */
@NullMarked
package stipple.app.language.display;

import org.jspecify.annotations.NullMarked;
