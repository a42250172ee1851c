package stipple.core.lisp.runtime;

import stipple.core.lisp.value.Symbol;

/** The port through which the evaluator reaches the loader. */
public interface Libraries {
    /** Loads the library that an autoload names. */
    void loadForAutoload(String library);

    /** Loads a bundled library once. Returns whether there is one of this name. */
    boolean loadBundled(String library);

    /** Notes that the file being loaded defines the name; the type is "defun", "defvar" or "defface". */
    void noteDefinition(Symbol name, String type);
}
