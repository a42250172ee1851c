@NullMarked
package stipple.app.language.ada.project;

import org.jspecify.annotations.NullMarked;
