package stipple.app.develop.compare;

import stipple.app.kit.diff.FileDifferences;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Lends `diff' to other features. */
@Adapter
final class FileDifferencesAdapter implements FileDifferences {
    private final Lisp lisp;

    FileDifferencesAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void show(String old, String fresh) {
        DiffCommands_Calls.diff(lisp, old, fresh);
    }
}
