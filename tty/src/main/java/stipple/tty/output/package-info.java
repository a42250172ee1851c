@NullMarked
package stipple.tty.output;

import org.jspecify.annotations.NullMarked;
