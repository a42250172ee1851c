/** The outline modes, and the commands that change an outline's structure. */
@NullMarked
package stipple.app.writing.outline;

import org.jspecify.annotations.NullMarked;
