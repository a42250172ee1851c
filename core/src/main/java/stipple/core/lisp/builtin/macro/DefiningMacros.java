package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defmacro;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The macros that make functions and macros. */
final class DefiningMacros {
    private final Forms forms;
    private final Lazy<DeclareForms> declareForms;

    DefiningMacros(Forms forms, Lazy<DeclareForms> declareForms) {
        this.declareForms = declareForms;
        this.forms = forms;
    }

    /** Return a function. DEFINITION is its parameter list and then its body. */
    @Defmacro(properties = "lisp-indent-function defun")
    Object lambda(Object... definition) {
        return forms.call("function", forms.call("lambda", definition));
    }

    /** Define NAME as a function of PARAMETERS. BODY may start with a documentation string, `declare' and `interactive'. */
    @Defmacro(
            value = {"defun", "defsubst"},
            properties = "lisp-indent-function 2 doc-string-elt 3")
    Object defun(Symbol name, Object parameters, Object... body) {
        return define(name, parameters, body, false);
    }

    /** Define NAME as a macro: BODY makes a form out of the unevaluated PARAMETERS, and that is evaluated instead. */
    @Defmacro(properties = "lisp-indent-function 2 doc-string-elt 3")
    Object defmacro(Symbol name, Object parameters, Object... body) {
        return define(name, parameters, body, true);
    }

    /** At the start of a definition, give SPECIFICATIONS such as (indent 1). Elsewhere, do nothing. */
    @Defmacro(value = {"declare", "declare-function", "cl-declare", "cl-declaim"})
    static void declare(Object... unusedSpecifications) {}

    private Object define(Symbol name, Object parameters, Object[] body, boolean isMacro) {
        if (name == NIL) throw LispError.error("Cannot define ’nil’ as a function");
        if (!(parameters == NIL || parameters instanceof Cons)
                || !toList(parameters).stream().allMatch(Symbol.class::isInstance))
            throw LispError.error("Malformed arglist: " + Printer.print(parameters));
        List<Object> code = new ArrayList<>();
        List<Object> declared = new ArrayList<>();
        for (Object form : body) {
            if (!isForm(form, "declare")) code.add(form);
            else declared.addAll(declareForms.get().expand(name, parameters, form, isMacro));
        }
        if (code.isEmpty()) code.add(NIL);
        Object function = forms.call("function", forms.withBody("lambda", List.of(parameters), code.toArray()));
        Object definition = forms.call(
                "defalias",
                forms.quote(name),
                isMacro ? forms.call("cons", forms.quoted("macro"), function) : function);
        return declared.isEmpty() ? definition : forms.withBody("prog1", List.of(definition), declared.toArray());
    }
}
