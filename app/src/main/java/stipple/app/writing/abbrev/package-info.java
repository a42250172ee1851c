/** The buffer in which all abbrevs are listed and edited. */
@NullMarked
package stipple.app.writing.abbrev;

import org.jspecify.annotations.NullMarked;
