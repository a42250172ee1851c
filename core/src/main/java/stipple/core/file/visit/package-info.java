/** Visits, saves, backs up and reverts files. */
@NullMarked
package stipple.core.file.visit;

import org.jspecify.annotations.NullMarked;
