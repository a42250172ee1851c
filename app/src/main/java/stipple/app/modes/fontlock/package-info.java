@NullMarked
package stipple.app.modes.fontlock;

import org.jspecify.annotations.NullMarked;
