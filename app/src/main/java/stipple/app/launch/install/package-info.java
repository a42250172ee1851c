@NullMarked
package stipple.app.launch.install;

import org.jspecify.annotations.NullMarked;
