@NullMarked
package stipple.core.file.coding;

import org.jspecify.annotations.NullMarked;
