/** Events, key notation and keymaps. */
@NullMarked
package stipple.core.keymap;

import org.jspecify.annotations.NullMarked;
