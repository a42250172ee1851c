/** Shows menus on a terminal, and lets the user choose from them. */
@NullMarked
package stipple.tty.menu;

import org.jspecify.annotations.NullMarked;
