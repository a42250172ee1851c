@NullMarked
package stipple.app.system.dired;

import org.jspecify.annotations.NullMarked;
