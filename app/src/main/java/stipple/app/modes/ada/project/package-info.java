@NullMarked
package stipple.app.modes.ada.project;

import org.jspecify.annotations.NullMarked;
