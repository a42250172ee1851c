@NullMarked
package stipple.app.language.make;

import org.jspecify.annotations.NullMarked;
