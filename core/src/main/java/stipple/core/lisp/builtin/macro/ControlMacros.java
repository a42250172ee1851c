package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defmacro;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The macros that nearly every script uses. They are Java so that a script needs no library to start. */
final class ControlMacros {
    private final Lisp lisp;
    private final Forms forms;

    ControlMacros(Lisp lisp, Forms forms) {
        this.lisp = lisp;
        this.forms = forms;
    }

    /** Evaluate BODY if TEST is non-nil. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object when(Object test, Object... body) {
        return forms.call("if", test, forms.call("progn", body));
    }

    /** Evaluate BODY if TEST is nil. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object unless(Object test, Object... body) {
        return forms.withBody("if", List.of(test, NIL), body);
    }

    /** Evaluate FIRST, SECOND and BODY, and return the value of SECOND. */
    @Defmacro(properties = "lisp-indent-function 2")
    Object prog2(Object first, Object second, Object... body) {
        return forms.call("progn", first, forms.withBody("prog1", List.of(second), body));
    }

    /** With SPEC as (VARIABLE LIST [RESULT]), evaluate BODY for each element of LIST, and then RESULT. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object dolist(Cons spec, Object... body) {
        checkLength(spec, 3);
        Symbol tail = new Symbol("tail");
        List<Object> step = toList(list(body));
        step.add(forms.call("setq", tail, forms.call("cdr", tail)));
        Object loop = forms.call("while", tail, forms.let(spec.car, forms.call("car", tail), step.toArray()));
        return forms.let(tail, cadr(spec), toArray(cons(loop, cddr(spec))));
    }

    /** With SPEC as (VARIABLE COUNT [RESULT]), evaluate BODY for each integer from 0 to below COUNT, and then RESULT. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object dotimes(Cons spec, Object... body) {
        Symbol limit = new Symbol("limit");
        Symbol counter = new Symbol("counter");
        Object loop = forms.call(
                "while",
                forms.call("<", counter, limit),
                forms.let(spec.car, counter, body),
                forms.call("setq", counter, forms.call("+", counter, 1L)));
        Object result = cddr(spec) == NIL ? NIL : forms.let(spec.car, counter, toArray(cddr(spec)));
        return forms.call("let", list(list(limit, cadr(spec)), list(counter, 0L)), loop, result);
    }

    /** Put ELEMENT at the front of the list in PLACE. */
    @Defmacro
    Object push(Object element, Object place) {
        return place instanceof Symbol
                ? forms.call("setq", place, forms.call("cons", element, place))
                : lisp.call("gv--push", element, place);
    }

    /** Remove the first element of the list in PLACE, and return it. */
    @Defmacro
    Object pop(Object place) {
        if (!(place instanceof Symbol)) return lisp.call("gv--pop", place);
        return forms.call("car-safe", forms.call("prog1", place, forms.call("setq", place, forms.call("cdr", place))));
    }

    /** Evaluate BODY, returning nil if it signals an error. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object ignoreErrors(Object... body) {
        return forms.call("condition-case", NIL, forms.call("progn", body), forms.call("error", NIL));
    }

    /** Evaluate BODY once, when this form is expanded, and stand for its value. */
    @Defmacro(
            value = {"eval-when-compile", "eval-and-compile"},
            properties = "lisp-indent-function 0")
    Object evalWhenCompile(Object... body) {
        return forms.quote(lisp.evaluator().eval(forms.call("progn", body), lisp.value(Evaluator.LEXICAL_BINDING)));
    }

    /** Set the default value of each variable in PAIRS to the value of the form after it. */
    @Defmacro
    Object setqDefault(Object... pairs) {
        List<Object> steps = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2)
            steps.add(forms.call("set-default", forms.quote(pairs[i]), Conversions.optional(pairs, i + 1)));
        return forms.call("progn", steps.toArray());
    }

    /** Give each variable in PAIRS, in the current buffer alone, the value of the form after it. */
    @Defmacro
    Object setqLocal(Object... pairs) {
        if (pairs.length % 2 != 0) throw LispError.error("PAIRS must have an even number of variable/value members");
        List<Object> steps = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2)
            steps.add(forms.call("set", forms.call("make-local-variable", forms.quote(pairs[i])), pairs[i + 1]));
        return steps.size() == 1 ? steps.get(0) : forms.call("progn", steps.toArray());
    }

    /** Run BODY with `standard-output' collecting into a string, and return that string. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object withOutputToString(Object... body) {
        Symbol buffer = new Symbol("buffer");
        Object printing = forms.let(lisp.intern("standard-output"), buffer, body);
        Object text = forms.call("with-current-buffer", buffer, forms.call("buffer-string"));
        return forms.let(
                buffer,
                forms.call("generate-new-buffer", " *string-output*", T),
                forms.call("unwind-protect", forms.call("progn", printing, text), forms.call("kill-buffer", buffer)));
    }

    private static void checkLength(Object spec, int most) {
        if (length(spec) < 2 || length(spec) > most)
            throw LispError.signal("wrong-number-of-arguments", cons(2, most), length(spec));
    }
}
