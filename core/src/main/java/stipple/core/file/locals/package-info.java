@NullMarked
package stipple.core.file.locals;

import org.jspecify.annotations.NullMarked;
