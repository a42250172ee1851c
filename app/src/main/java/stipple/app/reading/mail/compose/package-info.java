/** Writing and sending mail and news. */
@NullMarked
package stipple.app.reading.mail.compose;

import org.jspecify.annotations.NullMarked;
