/** Dots, shapes, and line and block characters, shared by drawings and charts. */
@NullMarked
package stipple.app.braille.canvas;

import org.jspecify.annotations.NullMarked;
