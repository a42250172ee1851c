@NullMarked
package stipple.app.system.session;

import org.jspecify.annotations.NullMarked;
