/** Org's TODO states, scheduling and repeats, and the commands that set properties. */
@NullMarked
package stipple.app.writing.org.todo;

import org.jspecify.annotations.NullMarked;
