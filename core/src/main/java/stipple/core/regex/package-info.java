@NullMarked
package stipple.core.regex;

import org.jspecify.annotations.NullMarked;
