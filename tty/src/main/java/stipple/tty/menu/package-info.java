@NullMarked
package stipple.tty.menu;

import org.jspecify.annotations.NullMarked;
