/** Edits a file as hexadecimal bytes. */
@NullMarked
package stipple.app.system.hexl;

import org.jspecify.annotations.NullMarked;
