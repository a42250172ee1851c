@NullMarked
package stipple.app.writing.outline;

import org.jspecify.annotations.NullMarked;
