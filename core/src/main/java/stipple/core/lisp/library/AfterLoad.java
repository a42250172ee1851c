package stipple.core.lisp.library;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Code that waits for a library. */
final class AfterLoad {
    /** What runs when libraries load, as (LIBRARY FUNCTIONS...). LIBRARY is a feature, or a file's name without its ending. */
    @Defvar
    static final String WAITING = "after-load-alist";

    private final Lisp lisp;
    private final Features features;
    private final LoadHistory history;

    AfterLoad(Lisp lisp, Features features, LoadHistory history) {
        this.lisp = lisp;
        this.features = features;
        this.history = history;
    }

    /**
     * Call FORM, a function or a form, each time the feature or file LIBRARY is loaded; and now, if it already is. A
     * built-in library is loaded when it is first used or required.
     */
    @Defun(properties = "lisp-indent-function 1")
    Object evalAfterLoad(Object library, Object form) {
        Object key = library instanceof Symbol ? library : LispString.of(Loader.withoutSuffix(toText(library)));
        Object function = lisp.isFunction(form) ? form : lisp.eval(list(lisp.intern("lambda"), NIL, form));
        remember(key, function);
        boolean isLoaded = features.featurep(key instanceof Symbol feature ? feature : lisp.intern(key.toString()), NIL)
                || history.files().stream().anyMatch(file -> namesFile(key, file));
        return isLoaded ? lisp.funcall(function) : NIL;
    }

    private void remember(Object key, Object function) {
        for (Object entry : toArray(lisp.value(WAITING))) {
            if (!(entry instanceof Cons waiting) || !Equality.equal(waiting.car, key)) continue;
            List<Object> functions = toList(waiting.cdr);
            if (functions.stream().noneMatch(each -> Equality.equal(each, function))) functions.add(function);
            waiting.cdr = listOf(functions);
            return;
        }
        lisp.set(WAITING, cons(list(key, function), lisp.value(WAITING)));
    }

    /** The functions that wait for this load's file or for one of its features. */
    List<Object> waitingFor(Load load) {
        List<Object> functions = new ArrayList<>();
        for (Object entry : toArray(lisp.value(WAITING))) {
            Object key = car(entry);
            if (namesFile(key, load.file())
                    || load.provided().stream()
                            .anyMatch(feature -> feature.name().equals(key.toString())))
                functions.addAll(0, toList(cdr(entry)));
        }
        return functions;
    }

    /** A built-in library is waited for by its feature, which is provided once however its parts load. */
    private static boolean namesFile(Object key, String file) {
        if (!(key instanceof LispString) || BuiltInLibraries.isBuiltInFile(file)) return false;
        String name = key.toString();
        return Loader.withoutSuffix(file).endsWith(name.startsWith("/") ? name : "/" + name);
    }
}
