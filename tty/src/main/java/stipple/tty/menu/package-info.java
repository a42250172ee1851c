/** The menu bar and pop-up menus. */
@NullMarked
package stipple.tty.menu;

import org.jspecify.annotations.NullMarked;
