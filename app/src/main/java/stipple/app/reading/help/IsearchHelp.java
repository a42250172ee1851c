package stipple.app.reading.help;

import static stipple.app.reading.help.SymbolHelp_Calls.describeFunction;
import static stipple.core.edit.search.Isearch_Calls.isearchUpdate;

import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Help that is asked for during an incremental search. */
@Feature("isearch")
final class IsearchHelp {
    private final Lisp lisp;

    IsearchHelp(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Describe incremental searching, which goes on. */
    @Command(keys = "isearch-mode-map: C-h m")
    void isearchDescribeMode() {
        describeFunction(lisp, lisp.intern("isearch-forward"));
        isearchUpdate(lisp);
    }
}
