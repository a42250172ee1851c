package stipple.core.edit.search;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.edit.search.IsearchEditing_Calls.isearchEditString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.deleteMinibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.tryCompletion;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Takes the text of an incremental search from the history of searches. */
@Feature("isearch")
final class IsearchRings {
    /** Non-nil makes M-p and M-n search for an earlier text at once, instead of editing it first. */
    @Defvar
    static final String SEARCHES = "search-ring-update";
    /** The index of the element of `search-ring' that this search last took, or nil. */
    @Defvar
    static final String POINTER = "search-ring-yank-pointer";
    /** The index of the element of `regexp-search-ring' that this search last took, or nil. */
    @Defvar
    static final String REGEXP_POINTER = "regexp-search-ring-yank-pointer";

    private final Lisp lisp;
    private final Isearch isearch;
    private final IsearchState state;

    IsearchRings(Lisp lisp, Isearch isearch, IsearchState state) {
        this.lisp = lisp;
        this.isearch = isearch;
        this.state = state;
    }

    /** Edit the previous text in the history of searches. */
    @Command(keys = "isearch-mode-map: M-p")
    void isearchRingRetreat() {
        IsearchRings_Calls.isearchRingAdjust(lisp, false);
    }

    /** Edit the next text in the history of searches, which at first is the oldest. */
    @Command(keys = "isearch-mode-map: M-n")
    void isearchRingAdvance() {
        IsearchRings_Calls.isearchRingAdjust(lisp, true);
    }

    /** Take the previous text from the history of searches, or with ADVANCE the next. See `search-ring-update'. */
    @Defun
    void isearchRingAdjust(boolean advance) {
        IsearchSession session = isearch.session();
        List<Object> ring = toList(lisp.value(state.ring()));
        String pointer = state.isRegexp() ? REGEXP_POINTER : POINTER;
        if (!ring.isEmpty()) {
            int last = lisp.isTrue(pointer)
                    ? lisp.intValue(pointer)
                    : advance || toText(ring.get(0)).equals(state.text()) ? 0 : -1;
            int index = Math.floorMod(last + (advance ? -1 : 1), ring.size());
            lisp.set(pointer, index);
            state.setText(toText(ring.get(index)));
        }
        if (lisp.isTrue(SEARCHES)) {
            session.find();
            session.remember();
            isearch.update();
        } else {
            isearchEditString(lisp);
        }
    }

    /** Complete the text of the search from the history of searches, and edit it. */
    @Command(keys = "isearch-mode-map: M-TAB")
    void isearchComplete() {
        isearch.requireRunning();
        Object completion = tryCompletion(lisp, state.text(), lisp.value(state.ring()));
        if (completion instanceof LispString longer) state.setText(longer.toString());
        if (completion == NIL) isearch.update("No completion");
        else isearchEditString(lisp);
    }

    /** Complete the text that is being edited from the history of searches. */
    @Command(keys = "minibuffer-local-isearch-map: M-TAB")
    void isearchCompleteEdit() {
        if (!(tryCompletion(lisp, minibufferContents(lisp).toString(), lisp.value(state.ring()))
                instanceof LispString longer)) return;
        deleteMinibufferContents(lisp);
        insert(lisp, longer.toString());
    }
}
