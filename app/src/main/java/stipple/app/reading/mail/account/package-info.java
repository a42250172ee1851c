/** What reading and sending share on the way to a server: passwords, TLS, and work off the editor's thread. */
@NullMarked
package stipple.app.reading.mail.account;

import org.jspecify.annotations.NullMarked;
