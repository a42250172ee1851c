package stipple.app.reading.mail.compose;

import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;

/** What is known of a message's buffer besides its text. */
final class Draft {
    @Nullable
    Original original;

    @Nullable
    String file;

    boolean isBeingSent;
    boolean wasSent;
    /** The message that has gone by mail while its posting failed, and so is not mailed again. */
    @Nullable
    MessageText mailed;
    /** Forms like (FUNCTION ARGUMENT...), for after it has been sent. */
    Object sendActions = NIL;
    /** One such form, for when the user leaves it. */
    Object returnAction = NIL;

    static Draft of(Buffer buffer) {
        return buffer.attachment(Draft.class, unused -> new Draft());
    }
}
