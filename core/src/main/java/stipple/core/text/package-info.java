/** The rope, characters and their widths. */
@NullMarked
package stipple.core.text;

import org.jspecify.annotations.NullMarked;
