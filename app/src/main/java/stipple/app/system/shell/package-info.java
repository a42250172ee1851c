@NullMarked
package stipple.app.system.shell;

import org.jspecify.annotations.NullMarked;
