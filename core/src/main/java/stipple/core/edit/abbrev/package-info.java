@NullMarked
package stipple.core.edit.abbrev;

import org.jspecify.annotations.NullMarked;
