/** The drawing mode: its tools, mouse gestures, selection and animation. */
@NullMarked
package stipple.app.braille.studio;

import org.jspecify.annotations.NullMarked;
