@NullMarked
package stipple.app.session;

import org.jspecify.annotations.NullMarked;
