@NullMarked
package stipple.app.launch.cli;

import org.jspecify.annotations.NullMarked;
