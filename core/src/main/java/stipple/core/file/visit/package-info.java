@NullMarked
package stipple.core.file.visit;

import org.jspecify.annotations.NullMarked;
