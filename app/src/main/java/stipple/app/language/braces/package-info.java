@NullMarked
package stipple.app.language.braces;

import org.jspecify.annotations.NullMarked;
