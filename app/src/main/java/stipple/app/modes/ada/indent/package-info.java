@NullMarked
package stipple.app.modes.ada.indent;

import org.jspecify.annotations.NullMarked;
