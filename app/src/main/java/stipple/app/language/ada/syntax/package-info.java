@NullMarked
package stipple.app.language.ada.syntax;

import org.jspecify.annotations.NullMarked;
