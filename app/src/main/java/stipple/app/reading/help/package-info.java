@NullMarked
package stipple.app.reading.help;

import org.jspecify.annotations.NullMarked;
