/** Drives a real terminal: its modes, its signals and the link to it. */
@NullMarked
package stipple.tty.device;

import org.jspecify.annotations.NullMarked;
