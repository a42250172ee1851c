@NullMarked
package stipple.app.html;

import org.jspecify.annotations.NullMarked;
