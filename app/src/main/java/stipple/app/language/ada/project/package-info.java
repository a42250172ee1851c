/** Reads Ada project files, and builds and runs their programs. */
@NullMarked
package stipple.app.language.ada.project;

import org.jspecify.annotations.NullMarked;
