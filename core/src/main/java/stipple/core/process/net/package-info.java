/** Network connections, plain and with TLS. */
@NullMarked
package stipple.core.process.net;

import org.jspecify.annotations.NullMarked;
