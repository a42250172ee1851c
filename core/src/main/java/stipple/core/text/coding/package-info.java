@NullMarked
package stipple.core.text.coding;

import org.jspecify.annotations.NullMarked;
