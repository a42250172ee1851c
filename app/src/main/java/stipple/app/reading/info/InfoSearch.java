package stipple.app.reading.info;

import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.edit.search.IsearchFinder_Calls.isearchSearchFunDefault;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.function.BooleanSupplier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Searches that go on from one node into the others. */
@Feature("info")
final class InfoSearch {
    /** The regexps that `Info-search' has been given. */
    @Defvar
    static final String HISTORY = "Info-search-history";

    /** Non-nil lets an incremental search go on into the other nodes of the manual. */
    @Defvar("t")
    static final String ACROSS_NODES = "Info-isearch-search";

    private final Lisp lisp;
    private final InfoDisplay display;
    private final Buffers buffers;

    InfoSearch(Lisp lisp, InfoDisplay display, Buffers buffers) {
        this.lisp = lisp;
        this.display = display;
        this.buffers = buffers;
    }

    /** Find the next match of REGEXP in this manual, going round its end. An empty REGEXP repeats the last search. */
    @Command(name = "Info-search", reader = "askRegexp", keys = InfoMode.KEY + "s")
    void search(String regexp) {
        find(regexp, true);
    }

    /** Find the previous match of REGEXP in this manual, going round its start. */
    @Command(name = "Info-search-backward", reader = "askRegexp")
    void searchBackward(String regexp) {
        find(regexp, false);
    }

    /** Like `Info-search' for REGEXP, but case matters. */
    @Command(name = "Info-search-case-sensitively", reader = "askRegexp", keys = InfoMode.KEY + "S")
    void searchExactly(String regexp) {
        try (Restore exact = lisp.bind(Search.CASE_FOLD, NIL)) {
            find(regexp, true);
        }
    }

    /** Repeat the last `Info-search'. */
    @Command(name = "Info-search-next")
    void searchAgain() {
        find("", true);
    }

    List<Object> askRegexp() {
        Object last = car(lisp.value(HISTORY));
        return List.of(readString(
                lisp, "Regexp search" + (last == NIL ? ": " : " (default " + last + "): "), NIL, lisp.intern(HISTORY)));
    }

    private void find(String given, boolean forward) {
        if (given.isEmpty() && !lisp.isTrue(HISTORY)) throw LispError.userError("No previous search");
        String regexp = given.isEmpty() ? toText(car(lisp.value(HISTORY))) : given;
        addToHistory(lisp, lisp.intern(HISTORY), regexp);
        InfoView.Visit start = display.here();
        BooleanSupplier search = () ->
                (forward ? reSearchForward(lisp, regexp, NIL, T) : reSearchBackward(lisp, regexp, NIL, T)) != null;
        if (search.getAsBoolean()) return;
        if (!findElsewhere(search, forward, true)) throw LispError.signal("search-failed", regexp);
        if (!display.here().node().equals(start.node())) display.remember(start);
    }

    /** Tries each further node's text in a buffer of its own, and shows the first that matches. */
    private boolean findElsewhere(BooleanSupplier search, boolean forward, boolean wraps) {
        InfoView.Visit here = display.here();
        List<InfoNode> nodes = here.manual().nodes;
        int start = nodes.indexOf(here.node());
        Object folds = lisp.value(Search.CASE_FOLD);
        Buffer trial = buffers.generate(" *info search*");
        try {
            for (int step = 1; step <= nodes.size(); step++) {
                lisp.pollQuit();
                int index = forward ? start + step : start - step;
                if (!wraps && (index < 0 || index >= nodes.size())) break;
                InfoNode node = nodes.get(Math.floorMod(index, nodes.size()));
                try (Restore current = buffers.select(trial)) {
                    lisp.setLocal(Search.CASE_FOLD, folds);
                    trial.replace(1, trial.end(), node.text());
                    goToEdge(forward);
                    if (!search.getAsBoolean()) continue;
                }
                display.show(new InfoView.Visit(here.manual(), node, 1));
                goToEdge(forward);
                return search.getAsBoolean();
            }
            return false;
        } finally {
            buffers.discard(trial);
        }
    }

    /** The first line only repeats the names of other nodes. */
    private void goToEdge(boolean forward) {
        Buffer buffer = buffers.current();
        buffer.setPoint(forward ? buffer.lineEnd(buffer.begin()) : buffer.end());
    }

    /** Return the function that an incremental search of a manual searches with. */
    @Defun("Info-isearch-search")
    Object isearchFunction() {
        Object inNode = isearchSearchFunDefault(lisp);
        return new JavaFunction("Info-isearch-search", arguments -> {
            Object found = lisp.funcall(inNode, arguments);
            if (found != NIL || cadr(list(arguments)) != NIL || !lisp.isTrue(ACROSS_NODES) || !display.isShowing())
                return found;
            boolean forward = lisp.isTrue("isearch-forward");
            if (!findElsewhere(() -> lisp.funcall(inNode, arguments) != NIL, forward, false)) return NIL;
            lisp.set("isearch-barrier", forward ? 1L : buffers.current().end());
            return buffers.current().point();
        });
    }

    /** Go to where an incremental search of this manual starts again. */
    @Defun("Info-isearch-wrap")
    void isearchWrap() {
        boolean forward = lisp.isTrue("isearch-forward");
        Manual manual = display.here().manual();
        if (lisp.isTrue(ACROSS_NODES))
            display.show(new InfoView.Visit(manual, manual.nodes.get(forward ? 0 : manual.nodes.size() - 1), 1));
        goToEdge(forward);
    }

    /** Return the function that brings an incremental search back to this node. */
    @Defun("Info-isearch-push-state")
    Object isearchState() {
        if (!display.isShowing()) return NIL;
        InfoView.Visit here = display.here();
        return JavaFunction.running("Info-isearch-pop-state", () -> {
            if (!display.here().node().equals(here.node())) display.show(here);
        });
    }
}
