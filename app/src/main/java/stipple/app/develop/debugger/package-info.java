/** GUD: running a program under gdb or pdb, beside its source. */
@NullMarked
package stipple.app.develop.debugger;

import org.jspecify.annotations.NullMarked;
