/** What all parts of Org share: the current buffer as Org text, and the keys that parts join. */
@NullMarked
package stipple.app.writing.org.base;

import org.jspecify.annotations.NullMarked;
