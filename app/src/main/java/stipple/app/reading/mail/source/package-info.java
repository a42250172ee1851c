/** Where articles come from, behind one interface, and the cache and marks kept for them; none of it runs on the editor's thread. */
@NullMarked
package stipple.app.reading.mail.source;

import org.jspecify.annotations.NullMarked;
