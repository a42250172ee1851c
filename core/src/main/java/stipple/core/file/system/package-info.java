@NullMarked
package stipple.core.file.system;

import org.jspecify.annotations.NullMarked;
