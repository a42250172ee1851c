@NullMarked
package stipple.app.language.ada.edit;

import org.jspecify.annotations.NullMarked;
