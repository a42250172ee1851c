@NullMarked
package stipple.app.develop.html;

import org.jspecify.annotations.NullMarked;
