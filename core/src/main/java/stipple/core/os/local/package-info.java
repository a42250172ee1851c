/** The back end for this machine, and the only code that uses the JDK's files and processes. */
@NullMarked
package stipple.core.os.local;

import org.jspecify.annotations.NullMarked;
