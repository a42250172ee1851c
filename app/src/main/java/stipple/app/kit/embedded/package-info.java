/** Colours for code that stands inside a document of another kind. */
@NullMarked
package stipple.app.kit.embedded;

import org.jspecify.annotations.NullMarked;
