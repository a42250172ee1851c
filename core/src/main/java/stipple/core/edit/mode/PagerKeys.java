package stipple.core.edit.mode;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The keys that `view-mode' shares with less, and viewing in another window. */
final class PagerKeys {
    private static final String MAP = "view-mode-map: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;

    private String lastRegexp = "";

    PagerKeys(Lisp lisp, Buffers buffers, Caret caret) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
    }

    /** Scroll forward by half a window. */
    @Command(name = "View-scroll-half-page-forward", keys = MAP + "d")
    void halfPageForward() {
        lisp.call("scroll-up-command", halfPage());
    }

    /** Scroll back by half a window. */
    @Command(name = "View-scroll-half-page-backward", keys = MAP + "u")
    void halfPageBackward() {
        lisp.call("scroll-down-command", halfPage());
    }

    /** Go to the COUNTth later line that matches REGEXP, or the last regexp if that is empty. */
    @Command(name = "View-search-regexp-forward", value = "p\nsSearch forward (regexp): ", keys = MAP + "/")
    void searchForward(long count, String regexp) {
        if (!regexp.isEmpty()) lastRegexp = regexp;
        if (lastRegexp.isEmpty()) throw LispError.userError("No previous View-mode search");
        long found;
        try (Restore place = buffers.saveExcursion()) {
            caret.goTo(caret.buffer().lineStart(caret.point(), count > 0 ? 1 : 0));
            if (lisp.call("re-search-forward", lastRegexp, NIL, T, count) == NIL)
                throw LispError.userError("Can't find occurrence " + Math.abs(count) + " of " + lastRegexp);
            found = caret.buffer().lineStart(toLong(lisp.call("match-beginning", 0)));
        }
        lisp.call("push-mark");
        caret.goTo(found);
    }

    /** Go to the COUNTth earlier line that matches REGEXP, or the last regexp if that is empty. */
    @Command(name = "View-search-regexp-backward", value = "p\nsSearch backward (regexp): ", keys = MAP + "\\")
    void searchBackward(long count, String regexp) {
        searchForward(-count, regexp);
    }

    /** Go to the COUNTth later line that matches the last regexp. */
    @Command(name = "View-search-last-regexp-forward", value = "p", keys = MAP + "n")
    void searchAgain(long count) {
        searchForward(count, "");
    }

    /** Go to the COUNTth earlier line that matches the last regexp. */
    @Command(name = "View-search-last-regexp-backward", value = "p", keys = MAP + "p")
    void searchBackAgain(long count) {
        searchForward(-count, "");
    }

    /** Leave `view-mode' and make the buffer editable, even if it was not before. */
    @Command(name = "View-exit-and-edit", keys = MAP + "E")
    void exitAndEdit() {
        lisp.call("view-mode", -1);
        lisp.set(EditPath.READ_ONLY, NIL);
    }

    /** Show FILE in `view-mode' in another window. */
    @Command("fIn other window view file: ")
    void viewFileOtherWindow(Object file) {
        if (lisp.call("file-exists-p", file) == NIL) throw LispError.userError(file + " does not exist");
        viewBufferOtherWindow(lisp.call("find-file-noselect", file));
    }

    /** Show BUFFER in `view-mode' in another window. */
    @Command("bIn other window view buffer: ")
    void viewBufferOtherWindow(Object buffer) {
        lisp.call("switch-to-buffer-other-window", buffers.resolve(buffer));
        lisp.call("view-mode", 1);
    }

    private long halfPage() {
        return Math.max(1, toLong(lisp.call("window-body-height")) / 2);
    }
}
