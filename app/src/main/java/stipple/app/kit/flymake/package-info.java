/** Checks a buffer as it is edited, through back ends, and shows what they find. */
@NullMarked
package stipple.app.kit.flymake;

import org.jspecify.annotations.NullMarked;
