/** Ediff and Emerge: stepping through the differences of two or three texts, and merging them. */
@NullMarked
package stipple.app.develop.compare.ediff;

import org.jspecify.annotations.NullMarked;
