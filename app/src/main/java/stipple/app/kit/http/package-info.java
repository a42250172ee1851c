/** HTTP and HTTPS requests in the background, and the Lisp library url on top of them. */
@NullMarked
package stipple.app.kit.http;

import org.jspecify.annotations.NullMarked;
