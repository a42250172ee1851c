package stipple.app.system.shell;

import static stipple.app.system.shell.ShellMode_Calls.shellMode;

import stipple.app.kit.shell.ShellBuffers;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Offers the shell's mode to commands that run in the background. */
@Adapter
final class ShellAdapter implements ShellBuffers {
    private final Lisp lisp;

    ShellAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void enterMode() {
        shellMode(lisp);
    }
}
