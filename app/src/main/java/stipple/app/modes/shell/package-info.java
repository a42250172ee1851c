@NullMarked
package stipple.app.modes.shell;

import org.jspecify.annotations.NullMarked;
