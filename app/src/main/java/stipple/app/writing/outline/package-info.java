/** Folds, moves and edits text under headings. */
@NullMarked
package stipple.app.writing.outline;

import org.jspecify.annotations.NullMarked;
