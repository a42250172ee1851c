/** Reads, completes and runs single shell commands. */
@NullMarked
package stipple.app.kit.shell;

import org.jspecify.annotations.NullMarked;
