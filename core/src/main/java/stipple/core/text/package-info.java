@NullMarked
package stipple.core.text;

import org.jspecify.annotations.NullMarked;
