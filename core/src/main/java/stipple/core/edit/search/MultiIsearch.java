package stipple.core.edit.search;

import static stipple.core.edit.search.IsearchFinder_Calls.isearchSearchFunDefault;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultValue;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.setDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Lets an incremental search go on from one buffer into the next. */
@Feature("misearch")
@Provides
final class MultiIsearch {
    /**
     * Nil, or a function that makes searches go through several buffers. Given a buffer, it returns the next in the
     * direction of `isearch-forward', or nil; given also a non-nil second argument, the first.
     */
    @Defvar
    static final String NEXT_FUNCTION = "multi-isearch-next-buffer-function";
    /** The `multi-isearch-next-buffer-function' of the running search. */
    @Defvar
    static final String CURRENT_FUNCTION = "multi-isearch-next-buffer-current-function";
    /** The buffers that `multi-isearch-buffers' searches. */
    @Defvar
    static final String BUFFERS = "multi-isearch-buffer-list";
    /** Nil keeps every search within one buffer. */
    @Defvar("t")
    static final String ENABLED = "multi-isearch-search";

    private Object searchBefore = NIL;
    private Object wrapBefore = NIL;
    private final Lisp lisp;
    private final Buffers buffers;
    private final IsearchState state;

    MultiIsearch(Lisp lisp, Buffers buffers, IsearchState state) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.state = state;
    }

    /** Make the search that is starting go through several buffers, if `multi-isearch-next-buffer-function' is set. */
    @Defun
    void multiIsearchSetup() {
        if (!lisp.isTrue(ENABLED) || !lisp.isTrue(NEXT_FUNCTION) || lisp.isTrue(CURRENT_FUNCTION)) return;
        lisp.set(CURRENT_FUNCTION, lisp.value(NEXT_FUNCTION));
        searchBefore = swapDefault(IsearchFinder.FUNCTION, lisp.intern("multi-isearch-search-fun"));
        wrapBefore = swapDefault(IsearchSession.WRAP_FUNCTION, lisp.intern("multi-isearch-wrap"));
        addHook(lisp, lisp.intern(Isearch.END_HOOK), lisp.intern("multi-isearch-end"));
    }

    /** Undo what `multi-isearch-setup' did. */
    @Defun
    void multiIsearchEnd() {
        if (!lisp.isTrue(CURRENT_FUNCTION)) return;
        lisp.set(CURRENT_FUNCTION, NIL);
        swapDefault(IsearchFinder.FUNCTION, searchBefore);
        swapDefault(IsearchSession.WRAP_FUNCTION, wrapBefore);
        removeHook(lisp, lisp.intern(Isearch.END_HOOK), lisp.intern("multi-isearch-end"));
    }

    /** Return a search function that, given no bound, goes on into the following buffers. */
    @Defun
    Object multiIsearchSearchFun() {
        Object inOne = searchBefore == NIL ? isearchSearchFunDefault(lisp) : lisp.funcall(searchBefore);
        return new JavaFunction("multi-isearch-search-fun", arguments -> {
            Object found = lisp.funcall(inOne, arguments);
            return found != NIL || cadr(list(arguments)) != NIL
                    ? found
                    : searchOthers(() -> lisp.funcall(inOne, arguments));
        });
    }

    /** Go to the start of the first buffer of the search, or going backward to the end of the last. */
    @Defun
    void multiIsearchWrap() {
        if (lisp.funcall(lisp.value(CURRENT_FUNCTION), buffers.current(), T) instanceof Buffer first)
            switchToBuffer(lisp, first);
        goToEdge();
    }

    /** Return the live buffer after BUFFER in `multi-isearch-buffer-list', or before it going backward; with WRAP, the first. */
    @Defun
    Object multiIsearchNextBufferFromList(@Opt Object buffer, boolean wrap) {
        List<Object> series = toList(lisp.value(BUFFERS));
        if (!state.isForward()) Collections.reverse(series);
        for (Object next : series.subList(wrap ? 0 : series.indexOf(buffer) + 1, series.size()))
            if (next instanceof Buffer candidate && candidate.isLive()) return next;
        return NIL;
    }

    private Object searchOthers(Supplier<Object> search) {
        boolean folds = lisp.isTrue(Search.CASE_FOLD);
        Set<Buffer> seen = new HashSet<>();
        for (Buffer at = buffers.current();
                seen.add(at) && lisp.funcall(lisp.value(CURRENT_FUNCTION), at, NIL) instanceof Buffer next;
                at = next) {
            long before = next.point();
            Object found;
            try (Restore current = buffers.select(next);
                    Restore folding = lisp.bind(Search.CASE_FOLD, folds)) {
                goToEdge();
                found = search.get();
            }
            if (found == NIL) {
                next.setPoint(before);
                continue;
            }
            long reached = next.point();
            switchToBuffer(lisp, next);
            next.setPoint(reached);
            lisp.set(IsearchState.BARRIER, state.isForward() ? next.begin() : next.end());
            return found;
        }
        return NIL;
    }

    private void goToEdge() {
        Buffer buffer = buffers.current();
        buffer.setPoint(state.isForward() ? buffer.begin() : buffer.end());
    }

    private Object swapDefault(String variable, Object value) {
        Object old = defaultValue(lisp, lisp.intern(variable));
        setDefault(lisp, lisp.intern(variable), value);
        return old;
    }
}
