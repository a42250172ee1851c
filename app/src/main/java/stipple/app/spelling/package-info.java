@NullMarked
package stipple.app.spelling;

import org.jspecify.annotations.NullMarked;
