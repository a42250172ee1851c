package stipple.core.lisp.value;

/** Something that Lisp can call. */
public abstract class Procedure {
    /** The callee may keep or change the array. */
    public abstract Object call(Object[] arguments);

    public abstract int leastArguments();

    /** -1 for any number. */
    public abstract int mostArguments();

    /** The list (interactive SPEC) of a command, or nil. */
    public abstract Object interactiveForm();
}
