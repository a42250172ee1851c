/** The port through which other features see a directory listing. */
@NullMarked
package stipple.app.kit.listing;

import org.jspecify.annotations.NullMarked;
