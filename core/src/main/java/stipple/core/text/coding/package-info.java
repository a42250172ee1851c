/** Converts between bytes and text without losing a byte. */
@NullMarked
package stipple.core.text.coding;

import org.jspecify.annotations.NullMarked;
