@NullMarked
package stipple.core.file.io;

import org.jspecify.annotations.NullMarked;
