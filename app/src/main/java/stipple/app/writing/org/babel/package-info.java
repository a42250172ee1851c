/** Source blocks: editing, running and tangling them. */
@NullMarked
package stipple.app.writing.org.babel;

import org.jspecify.annotations.NullMarked;
