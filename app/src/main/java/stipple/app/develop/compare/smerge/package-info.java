/** Resolving conflicts where their markers stand. */
@NullMarked
package stipple.app.develop.compare.smerge;

import org.jspecify.annotations.NullMarked;
