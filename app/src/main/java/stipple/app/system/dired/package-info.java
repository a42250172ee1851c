/** Lists and changes the files of a directory. */
@NullMarked
package stipple.app.system.dired;

import org.jspecify.annotations.NullMarked;
