/** Exports highlighted buffers and source trees as HTML. */
@NullMarked
package stipple.app.develop.html;

import org.jspecify.annotations.NullMarked;
