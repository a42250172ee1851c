package stipple.core.lisp.value;

/**
 * Bounds Java's recursion into a tree or a form, which may hold itself. The editor's stack is so large that running
 * out of it would take seconds.
 */
public final class Nesting {
    private static final int MAX_DEPTH = 20_000;

    private final Environment lisp;
    private int depth;

    Nesting(Environment lisp) {
        this.lisp = lisp;
    }

    /** Goes a level down, where the user may quit, and returns the depth to give to {@link #moveTo} afterwards. */
    public int enter() {
        lisp.pollQuit();
        // Not a Lisp signal, which the compiler would put off until the form is reached.
        if (depth >= MAX_DEPTH) throw new StackOverflowError();
        return depth++;
    }

    public void moveTo(int level) {
        depth = level;
    }

    public int depth() {
        return depth;
    }
}
