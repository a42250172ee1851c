/** Messages taken apart into headers and parts, and the port through which they are answered. */
@NullMarked
package stipple.app.reading.mail.mime;

import org.jspecify.annotations.NullMarked;
