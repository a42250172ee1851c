@NullMarked
package stipple.app.develop.compile;

import org.jspecify.annotations.NullMarked;
