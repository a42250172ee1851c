/** Passes bytes through a program of this machine, with no file in between. */
@NullMarked
package stipple.app.kit.pipe;

import org.jspecify.annotations.NullMarked;
