@NullMarked
package stipple.app.daemon;

import org.jspecify.annotations.NullMarked;
