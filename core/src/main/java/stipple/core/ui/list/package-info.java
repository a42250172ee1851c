/** Buffers that show rows in columns, which can be sorted, tagged and resized. */
@NullMarked
package stipple.core.ui.list;

import org.jspecify.annotations.NullMarked;
