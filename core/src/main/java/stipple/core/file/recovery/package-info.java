@NullMarked
package stipple.core.file.recovery;

import org.jspecify.annotations.NullMarked;
