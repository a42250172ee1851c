package stipple.core.edit.paren;

import static stipple.core.edit.paren.ParenMatching_Calls.showParenFunction;

import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Failures;
import stipple.core.loop.PointHighlights;

/** Keeps `show-paren-mode' up to date for the command loop. */
@Adapter
final class ParenRefresh implements PointHighlights {
    private final Lisp lisp;
    private final Failures failures;

    ParenRefresh(Lisp lisp, Failures failures) {
        this.lisp = lisp;
        this.failures = failures;
    }

    @Override
    public void refresh() {
        if (lisp.isTrue("show-paren-mode"))
            failures.reporting("Error in show-paren-mode: ", () -> showParenFunction(lisp));
    }
}
