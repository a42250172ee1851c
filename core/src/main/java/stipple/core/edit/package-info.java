/** What the editing commands' modes share. */
@NullMarked
package stipple.core.edit;

import org.jspecify.annotations.NullMarked;
