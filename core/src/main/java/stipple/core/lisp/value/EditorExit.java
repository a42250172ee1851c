package stipple.core.lisp.value;

/** Ends the editor with an exit status. */
@SuppressWarnings("serial")
public final class EditorExit extends NonLocalExit {
    private final int status;

    public EditorExit(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }
}
