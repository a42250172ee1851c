@NullMarked
package stipple.app.printing;

import org.jspecify.annotations.NullMarked;
