@NullMarked
package stipple.app.modes.lisp;

import org.jspecify.annotations.NullMarked;
