@NullMarked
package stipple.core.edit.indent;

import org.jspecify.annotations.NullMarked;
