/** Amusements. */
@NullMarked
package stipple.app.desk.games;

import org.jspecify.annotations.NullMarked;
