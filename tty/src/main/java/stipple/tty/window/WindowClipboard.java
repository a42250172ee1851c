package stipple.tty.window;

import java.awt.datatransfer.Clipboard;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.StringSelection;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** One of the desktop's clipboards, and what the editor has already seen of it. */
final class WindowClipboard {
    private final Clipboard clipboard;
    private @Nullable String known;

    WindowClipboard(Clipboard clipboard) {
        this.clipboard = clipboard;
    }

    void put(String text) {
        try {
            clipboard.setContents(new StringSelection(text), null);
            known = text;
        } catch (IllegalStateException busy) {
            throw LispError.error("The clipboard is in use by another program");
        }
    }

    /** Null unless another program has put text there since the editor last looked. */
    @Nullable
    String news() {
        try {
            String text = (String) clipboard.getData(DataFlavor.stringFlavor);
            if (text.isEmpty() || text.equals(known)) return null;
            known = text;
            return text;
        } catch (UnsupportedFlavorException | IOException | IllegalStateException noText) {
            return null;
        }
    }
}
