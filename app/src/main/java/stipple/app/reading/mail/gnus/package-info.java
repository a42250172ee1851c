/** Gnus: the group, summary and article buffers, and the servers that they show. */
@NullMarked
package stipple.app.reading.mail.gnus;

import org.jspecify.annotations.NullMarked;
