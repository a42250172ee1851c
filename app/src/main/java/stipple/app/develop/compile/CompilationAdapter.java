package stipple.app.develop.compile;

import static stipple.app.develop.compile.CompilationMode_Calls.compilationMode;
import static stipple.app.develop.compile.CompilationMode_Calls.compilationShellMinorMode;
import static stipple.app.develop.compile.Compilations_Calls.compilationStart;

import stipple.app.kit.compile.CompilationBuffers;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Offers compilations to the other features. */
@Adapter
final class CompilationAdapter implements CompilationBuffers {
    private final Lisp lisp;

    CompilationAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Buffer start(String command, Object mode, Object namer) {
        return compilationStart(lisp, command, mode, namer);
    }

    @Override
    public void enterMode() {
        compilationMode(lisp);
    }

    @Override
    public void enterShellMode() {
        compilationShellMinorMode(lisp, 1);
    }
}
