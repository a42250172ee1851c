/** The tab bar, whose tabs are arrangements of windows, and the tab line, whose tabs are buffers. */
@NullMarked
package stipple.core.edit.tab;

import org.jspecify.annotations.NullMarked;
