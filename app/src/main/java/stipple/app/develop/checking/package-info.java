/** Flymake's back ends for Python, C and shell, which hand the text to the user's programs without running it. */
@NullMarked
package stipple.app.develop.checking;

import org.jspecify.annotations.NullMarked;
