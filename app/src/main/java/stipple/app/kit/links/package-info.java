/** Addresses and file names in text, and following them. */
@NullMarked
package stipple.app.kit.links;

import org.jspecify.annotations.NullMarked;
