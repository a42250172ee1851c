/** What clicks, drags and the wheel do in text and on windows. */
@NullMarked
package stipple.core.edit.mouse;

import org.jspecify.annotations.NullMarked;
