/** Incremental search, replacing, and highlighting matches. */
@NullMarked
package stipple.core.edit.search;

import org.jspecify.annotations.NullMarked;
