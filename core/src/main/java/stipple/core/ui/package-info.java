/** What buffers of lists, links and reports are built from. */
@NullMarked
package stipple.core.ui;

import org.jspecify.annotations.NullMarked;
