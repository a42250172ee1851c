@NullMarked
package stipple.app.language;

import org.jspecify.annotations.NullMarked;
