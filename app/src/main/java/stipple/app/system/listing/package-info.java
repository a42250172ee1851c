/** Lists of the editor's own buffers, faces and colours. */
@NullMarked
package stipple.app.system.listing;

import org.jspecify.annotations.NullMarked;
