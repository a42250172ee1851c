/** Folding Org text, and sparse trees. */
@NullMarked
package stipple.app.writing.org.view;

import org.jspecify.annotations.NullMarked;
