@NullMarked
package stipple.app.tags;

import org.jspecify.annotations.NullMarked;
