@NullMarked
package stipple.app.modes.ada;

import org.jspecify.annotations.NullMarked;
