@NullMarked
package stipple.app.modes.ada.syntax;

import org.jspecify.annotations.NullMarked;
