/** The model of menus: their items as keymaps give them, the menu bar, and easy-menu. */
@NullMarked
package stipple.core.ui.menu;

import org.jspecify.annotations.NullMarked;
