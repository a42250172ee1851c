package stipple.core.lisp.value;

/** Leaves Lisp code without being an error: cleanups run, but no handler catches it. */
@SuppressWarnings("serial")
public abstract class NonLocalExit extends RuntimeException {
    protected NonLocalExit() {
        super(null, null, false, false);
    }
}
