/** ChangeLog files and their entries. */
@NullMarked
package stipple.app.develop.changelog;

import org.jspecify.annotations.NullMarked;
