@NullMarked
package stipple.app.develop.tags;

import org.jspecify.annotations.NullMarked;
