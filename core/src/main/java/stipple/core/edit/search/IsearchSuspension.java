package stipple.core.edit.search;

import static stipple.core.edit.search.Isearch_Calls.isearchDone;
import static stipple.core.lisp.value.Values.T;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Leaves an incremental search for a while, as to read from the minibuffer, and then takes it up again. */
@Feature("isearch")
final class IsearchSuspension {
    /** Non-nil within `with-isearch-suspended'. */
    @Defvar
    static final String SUSPENDED = "isearch-suspended";
    /** Within `with-isearch-suspended', what `isearch-string' will be when the search goes on. */
    @Defvar
    static final String TEXT = "isearch-new-string";
    /** Within `with-isearch-suspended', what `isearch-message' will be when the search goes on. */
    @Defvar
    static final String MESSAGE = "isearch-new-message";
    /** Within `with-isearch-suspended', what `isearch-forward' will be when the search goes on. */
    @Defvar
    static final String FORWARD = "isearch-new-forward";
    /** Within `with-isearch-suspended', what `isearch-regexp-function' will be when the search goes on. */
    @Defvar
    static final String FUNCTION = "isearch-new-regexp-function";
    /** Within `with-isearch-suspended', what `isearch-case-fold-search' will be when the search goes on. */
    @Defvar
    static final String FOLD = "isearch-new-case-fold";
    /** Within `with-isearch-suspended', what `isearch-nonincremental' will be when the search goes on. */
    @Defvar
    static final String AT_ONCE = "isearch-new-nonincremental";

    private static final Map<String, String> NEW_VALUES = Map.of(
            IsearchState.TEXT,
            TEXT,
            IsearchState.MESSAGE,
            MESSAGE,
            IsearchState.FORWARD,
            FORWARD,
            IsearchState.FUNCTION,
            FUNCTION,
            IsearchState.FOLD,
            FOLD,
            IsearchState.AT_ONCE,
            AT_ONCE);

    private final Lisp lisp;
    private final Caret caret;
    private final Isearch isearch;
    private final IsearchState state;

    IsearchSuspension(Lisp lisp, Caret caret, Isearch isearch, IsearchState state) {
        this.lisp = lisp;
        this.caret = caret;
        this.isearch = isearch;
        this.state = state;
    }

    /** Call BODY outside the search, and then search again. See `with-isearch-suspended'. */
    @Defun("isearch--suspend")
    void suspend(Object body) {
        searchAfter(() -> lisp.funcall(body));
    }

    void searchAfter(Runnable body) {
        boolean wasForward = state.isForward();
        long before = caret.point();
        during(body);
        if (state.text().isEmpty()) isearch.recall();
        if (wasForward == state.isForward() && caret.point() == before && state.otherEnd() != 0)
            caret.goTo(state.otherEnd());
        isearch.session().find();
        isearch.session().remember();
        isearch.update();
        if (lisp.isTrue(IsearchState.AT_ONCE)) isearch.finish(true);
    }

    /** Other searches may run in the body. If it is quit, this one stays ended. */
    void during(Runnable body) {
        isearch.requireRunning();
        Map<String, Object> saved = new HashMap<>();
        for (List<String> variables : List.of(IsearchState.OF_A_STEP, IsearchState.OF_A_SEARCH))
            for (String variable : variables) saved.put(variable, lisp.value(variable));
        Object nextBuffer = lisp.value(MultiIsearch.CURRENT_FUNCTION);
        try (Restore suspended = lisp.bind(SUSPENDED, T)) {
            isearchDone(lisp, true, true);
            Map<String, Object> wanted = new HashMap<>();
            NEW_VALUES.forEach((old, fresh) -> wanted.put(fresh, lisp.value(old)));
            try (Restore bound = SearchPatterns.bindAll(lisp, wanted)) {
                body.run();
                isearch.endIfRunning();
                NEW_VALUES.forEach((old, fresh) -> saved.put(old, lisp.value(fresh)));
            }
        }
        saved.forEach(lisp::set);
        try (Restore series = lisp.bind(MultiIsearch.NEXT_FUNCTION, nextBuffer)) {
            isearch.enter();
        }
    }
}
