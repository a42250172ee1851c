@NullMarked
package stipple.core.edit;

import org.jspecify.annotations.NullMarked;
