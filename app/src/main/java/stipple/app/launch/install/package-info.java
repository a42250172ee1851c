/** Finishes the installed tree at build time. */
@NullMarked
package stipple.app.launch.install;

import org.jspecify.annotations.NullMarked;
