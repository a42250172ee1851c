package stipple.app.system.dired;

import static stipple.app.system.dired.DiredLines_Calls.diredGetMarkedFiles;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.app.kit.listing.MarkedFiles;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Tells other features which files are marked. */
@Adapter
final class MarkedFilesAdapter implements MarkedFiles {
    private final Lisp lisp;

    MarkedFilesAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public List<Object> chosen() {
        return diredGetMarkedFiles(lisp).stream()
                .filter(file -> !toText(file).matches("(?s).*/\\.\\.?"))
                .toList();
    }
}
