@NullMarked
package stipple.app.modes.ada.xref;

import org.jspecify.annotations.NullMarked;
