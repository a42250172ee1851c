/** The commands and buffers of version control, for any back end. */
@NullMarked
package stipple.app.develop.vc;

import org.jspecify.annotations.NullMarked;
