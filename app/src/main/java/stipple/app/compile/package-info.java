@NullMarked
package stipple.app.compile;

import org.jspecify.annotations.NullMarked;
