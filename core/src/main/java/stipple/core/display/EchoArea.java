package stipple.core.display;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.LispString;

/** The text that the bottom of the screen shows in place of the minibuffer. It may have faces and several lines. */
public final class EchoArea {
    /** Non-nil puts the cursor at the end of the echo area's text. */
    @Defvar
    static final String CURSOR_IN_ECHO_AREA = "cursor-in-echo-area";

    private @Nullable LispString text;

    /** Null, or an empty string, lets the minibuffer window's own buffer show again. */
    public void setText(@Nullable LispString newText) {
        text = newText == null || newText.length() == 0 ? null : newText;
    }

    public @Nullable LispString text() {
        return text;
    }
}
