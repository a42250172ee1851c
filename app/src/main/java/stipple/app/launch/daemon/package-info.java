@NullMarked
package stipple.app.launch.daemon;

import org.jspecify.annotations.NullMarked;
