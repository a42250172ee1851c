package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.process.SynchronousProcesses_Calls.callProcess;

import stipple.core.declare.Adapter;
import stipple.core.file.visit.DiffProgram;
import stipple.core.lisp.runtime.Lisp;

/** Runs this machine's diff. */
@Adapter
final class LocalDiff implements DiffProgram {
    private final Lisp lisp;

    LocalDiff(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public Object run(Object... arguments) {
        return callProcess(lisp, "diff", NIL, T, false, arguments);
    }
}
