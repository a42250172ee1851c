/** Checks the declarations at build time, and generates their index, dispatch tables and handles. */
@NullMarked
package stipple.core.declare.processor;

import org.jspecify.annotations.NullMarked;
