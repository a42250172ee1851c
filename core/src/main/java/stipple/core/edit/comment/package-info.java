@NullMarked
package stipple.core.edit.comment;

import org.jspecify.annotations.NullMarked;
