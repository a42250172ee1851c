/** Org's links and footnotes. */
@NullMarked
package stipple.app.writing.org.link;

import org.jspecify.annotations.NullMarked;
