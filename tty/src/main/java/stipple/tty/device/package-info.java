@NullMarked
package stipple.tty.device;

import org.jspecify.annotations.NullMarked;
