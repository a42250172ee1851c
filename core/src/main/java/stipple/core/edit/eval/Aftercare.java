package stipple.core.edit.eval;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;
import static stipple.core.ui.Backtraces_Calls.internalShowBacktrace;

import java.util.List;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.FailureAid;

/** Auto-saves and shows backtraces for the command loop. */
@Adapter
final class Aftercare implements FailureAid {
    private final Lisp lisp;

    Aftercare(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void autoSave() {
        doAutoSave(lisp);
    }

    @Override
    public void showBacktrace(Object error, List<Object> frames) {
        internalShowBacktrace(lisp, error, frames);
    }
}
