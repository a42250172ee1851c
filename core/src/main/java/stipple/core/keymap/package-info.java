@NullMarked
package stipple.core.keymap;

import org.jspecify.annotations.NullMarked;
