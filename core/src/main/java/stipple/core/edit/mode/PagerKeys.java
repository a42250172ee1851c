package stipple.core.edit.mode;

import static stipple.core.buffer.MatchData_Calls.matchBeginning;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mode.PagerKeys_Calls.ViewSearchRegexpForward;
import static stipple.core.edit.mode.Viewing_Calls.viewMode;
import static stipple.core.edit.window.Scrolling_Calls.scrollDownCommand;
import static stipple.core.edit.window.Scrolling_Calls.scrollUpCommand;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;
import static stipple.core.window.WindowGeometry_Calls.windowBodyHeight;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The keys that `view-mode' shares with less, and viewing in another window. */
@Feature("view")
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
        scrollUpCommand(lisp, halfPage());
    }

    /** Scroll back by half a window. */
    @Command(name = "View-scroll-half-page-backward", keys = MAP + "u")
    void halfPageBackward() {
        scrollDownCommand(lisp, halfPage());
    }

    /** Go to the COUNTth later line that matches REGEXP, or the last regexp if that is empty. */
    @Command(name = "View-search-regexp-forward", value = "p\nsSearch forward (regexp): ", keys = MAP + "/")
    void searchForward(long count, String regexp) {
        if (!regexp.isEmpty()) lastRegexp = regexp;
        if (lastRegexp.isEmpty()) throw LispError.userError("No previous View-mode search");
        long found;
        try (Restore place = buffers.saveExcursion()) {
            caret.goTo(caret.buffer().lineStart(caret.point(), count > 0 ? 1 : 0));
            if (reSearchForward(lisp, lastRegexp, NIL, T, count) == null)
                throw LispError.userError("Can't find occurrence " + Math.abs(count) + " of " + lastRegexp);
            found = caret.buffer().lineStart(toLong(toLisp(matchBeginning(lisp, 0))));
        }
        pushMark(lisp);
        caret.goTo(found);
    }

    /** Go to the COUNTth earlier line that matches REGEXP, or the last regexp if that is empty. */
    @Command(name = "View-search-regexp-backward", value = "p\nsSearch backward (regexp): ", keys = MAP + "\\")
    void searchBackward(long count, String regexp) {
        ViewSearchRegexpForward(lisp, -count, regexp);
    }

    /** Go to the COUNTth later line that matches the last regexp. */
    @Command(name = "View-search-last-regexp-forward", value = "p", keys = MAP + "n")
    void searchAgain(long count) {
        ViewSearchRegexpForward(lisp, count, "");
    }

    /** Go to the COUNTth earlier line that matches the last regexp. */
    @Command(name = "View-search-last-regexp-backward", value = "p", keys = MAP + "p")
    void searchBackAgain(long count) {
        ViewSearchRegexpForward(lisp, -count, "");
    }

    /** Leave `view-mode' and make the buffer editable, even if it was not before. */
    @Command(name = "View-exit-and-edit", keys = MAP + "E")
    void exitAndEdit() {
        viewMode(lisp, -1);
        lisp.set(EditPath.READ_ONLY, NIL);
    }

    /** Show FILE in `view-mode' in another window. */
    @Command("fIn other window view file: ")
    void viewFileOtherWindow(Object file) {
        if (!fileExistsP(lisp, toText(file))) throw LispError.userError(file + " does not exist");
        PagerKeys_Calls.viewBufferOtherWindow(lisp, findFileNoselect(lisp, toText(file)));
    }

    /** Show BUFFER in `view-mode' in another window. */
    @Command("bIn other window view buffer: ")
    void viewBufferOtherWindow(Object buffer) {
        switchToBufferOtherWindow(lisp, buffers.resolve(buffer));
        viewMode(lisp, 1);
    }

    private long halfPage() {
        return Math.max(1, windowBodyHeight(lisp) / 2);
    }
}
