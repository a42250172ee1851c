package stipple.core.lisp.library;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toText;

import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Functions whose file loads when they are first called. */
final class Autoloads {
    private final Lisp lisp;
    private final Loader loader;
    private final LoadHistory history;

    Autoloads(Lisp lisp, Loader loader, LoadHistory history) {
        this.lisp = lisp;
        this.loader = loader;
        this.history = history;
    }

    /** Make FUNCTION load FILE when it is first called, unless it is defined. TYPE is `macro' for a macro. */
    @Defun
    Object autoload(Symbol function, LispString file, @Opt Object documentation, Object interactive, Object type) {
        if (function.function != null && !autoloadp(function.function)) return NIL;
        Object recipe = list(file, documentation, interactive, type);
        function.setFunction(cons(lisp.intern("autoload"), recipe));
        // `unload-feature' makes the function an autoload again from this.
        lisp.put(function, "autoload", recipe);
        history.note("autoload", function);
        return function;
    }

    /** Return t if OBJECT is the definition of a function that is yet to be loaded. */
    @Defun
    static boolean autoloadp(Object object) {
        return isForm(object, "autoload");
    }

    /** If DEFINITION is an autoload, load its file and return the new definition of NAME. */
    @Defun
    Object autoloadDoLoad(Object definition, @Opt Object name, boolean macroOnly) {
        if (!autoloadp(definition) || (macroOnly && nth(4, definition) == NIL)) return definition;
        loader.loadForAutoload(toText(cadr(definition)));
        return Evaluator.indirect(name);
    }
}
