@NullMarked
package stipple.app.language.ada.xref;

import org.jspecify.annotations.NullMarked;
