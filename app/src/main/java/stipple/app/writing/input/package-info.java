/** Input methods, which turn the keys of an English keyboard into other letters and signs. */
@NullMarked
package stipple.app.writing.input;

import org.jspecify.annotations.NullMarked;
