@NullMarked
package stipple.tty.input;

import org.jspecify.annotations.NullMarked;
