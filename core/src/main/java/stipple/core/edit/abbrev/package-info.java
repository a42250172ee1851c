/** Abbrevs, and expanding words from the text around. */
@NullMarked
package stipple.core.edit.abbrev;

import org.jspecify.annotations.NullMarked;
