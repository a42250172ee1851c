@NullMarked
package stipple.app.modes.imenu;

import org.jspecify.annotations.NullMarked;
