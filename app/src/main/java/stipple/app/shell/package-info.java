@NullMarked
package stipple.app.shell;

import org.jspecify.annotations.NullMarked;
