@NullMarked
package stipple.app.writing.spelling;

import org.jspecify.annotations.NullMarked;
