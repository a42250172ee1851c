package stipple.app.launch.cli;

import static stipple.app.launch.cli.Startup_Calls.emacsVersion;

import java.util.Objects;
import stipple.app.kit.about.ProductVersion;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Tells features the version. */
@Adapter
final class VersionAdapter implements ProductVersion {
    private final Lisp lisp;

    VersionAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public String describe() {
        return Objects.requireNonNull(emacsVersion(lisp));
    }
}
