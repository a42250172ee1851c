@NullMarked
package stipple.app.modes.ada.edit;

import org.jspecify.annotations.NullMarked;
