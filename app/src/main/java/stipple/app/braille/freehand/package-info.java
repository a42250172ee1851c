/** Finds the path that a hand meant, from a mouse that tells only cells. */
@NullMarked
package stipple.app.braille.freehand;

import org.jspecify.annotations.NullMarked;
