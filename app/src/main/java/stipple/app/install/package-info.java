@NullMarked
package stipple.app.install;

import org.jspecify.annotations.NullMarked;
