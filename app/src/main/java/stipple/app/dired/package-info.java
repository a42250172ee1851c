@NullMarked
package stipple.app.dired;

import org.jspecify.annotations.NullMarked;
