/** The commands that work on a whole project, and finding a file by a few letters of its name. */
@NullMarked
package stipple.app.develop.project;

import org.jspecify.annotations.NullMarked;
