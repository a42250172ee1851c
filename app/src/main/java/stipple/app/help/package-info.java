@NullMarked
package stipple.app.help;

import org.jspecify.annotations.NullMarked;
