/** Ports through which a feature tells the user about the editor and its options. */
@NullMarked
package stipple.app.kit.about;

import org.jspecify.annotations.NullMarked;
