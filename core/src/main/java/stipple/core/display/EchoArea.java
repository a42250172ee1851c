package stipple.core.display;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Windows;

/** The text that the bottom of the selected terminal shows in place of the minibuffer. It may have faces and several lines. */
public final class EchoArea {
    /** Non-nil puts the cursor at the end of the echo area's text. */
    @Defvar
    static final String CURSOR_IN_ECHO_AREA = "cursor-in-echo-area";

    private static final class Shown {
        @Nullable
        LispString text;
    }

    private final Windows windows;

    EchoArea(Windows windows) {
        this.windows = windows;
    }

    /** Null, or an empty string, lets the minibuffer window's own buffer show again. */
    public void setText(@Nullable LispString newText) {
        shown().text = newText == null || newText.length() == 0 ? null : newText;
    }

    public @Nullable LispString text() {
        return shown().text;
    }

    /** Shows the notice in place of the text, until the result is closed. */
    public Restore cover(LispString notice) {
        Shown shown = shown();
        LispString covered = shown.text;
        shown.text = notice;
        return () -> shown.text = covered;
    }

    private Shown shown() {
        return windows.screen().attachment(Shown.class, Shown::new);
    }
}
