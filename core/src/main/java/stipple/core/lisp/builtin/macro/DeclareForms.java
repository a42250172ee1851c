package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/** Turns the specifications of a `declare' form into code, by tables that packages can add to. */
final class DeclareForms {
    private static final String SHARED_KINDS = """
        (gv-expander declare--gv-expander) (advertised-calling-convention declare--calling-convention)
        (obsolete declare--obsolete) (interactive-only declare--interactive-only) (pure declare--pure)
        (side-effect-free declare--side-effect-free) (compiler-macro declare--compiler-macro)
        (doc-string declare--doc-string) (indent declare--indent) (speed declare--speed)
        (completion declare--completion) (modes declare--modes)""";

    /**
     * What `declare' accepts in a function, each as (KIND HANDLER). HANDLER takes the function's name, its parameters
     * and the values after KIND, and returns a form to evaluate after the definition.
     */
    @Defvar("((gv-setter declare--gv-setter) " + SHARED_KINDS + ")")
    static final String FUNCTION_KINDS = "defun-declarations-alist";
    /** What `declare' accepts in a macro, as in `defun-declarations-alist'. */
    @Defvar("((debug declare--debug) (no-font-lock-keyword declare--no-font-lock-keyword) " + SHARED_KINDS + ")")
    static final String MACRO_KINDS = "macro-declarations-alist";

    private final Lisp lisp;
    private final Forms forms;

    DeclareForms(Lisp lisp, Forms forms) {
        this.lisp = lisp;
        this.forms = forms;
    }

    List<Object> expand(Symbol name, Object parameters, Object declareForm, boolean isMacro) {
        List<Object> code = new ArrayList<>();
        for (Object specification : toArray(cdr(declareForm))) {
            if (assq(car(specification), lisp.value(isMacro ? MACRO_KINDS : FUNCTION_KINDS)) instanceof Cons kind) {
                Object arguments = listOf(List.of(name, parameters), cdr(specification));
                code.add(lisp.evaluator().apply(cadr(kind), toArray(arguments)));
            } else {
                lisp.message("Warning: Unknown " + (isMacro ? "macro" : "defun") + " property ‘"
                        + Printer.print(car(specification)) + "’ in " + name.name());
            }
        }
        return code;
    }

    /** Return the forms that carry out the `declare' FORM of the function NAME with PARAMETERS. */
    @Defun("internal--declaration-forms")
    Object declarationForms(Symbol name, Object parameters, Object form) {
        return listOf(expand(name, parameters, form, false));
    }

    /** Return code that gives NAME the `lisp-indent-function' property VALUE. */
    @Defun("declare--indent")
    Object indent(Symbol name, Object unusedParameters, Object value) {
        return put(name, "lisp-indent-function", forms.quote(value));
    }

    /** Return code that gives NAME the `doc-string-elt' property VALUE. */
    @Defun("declare--doc-string")
    Object docString(Symbol name, Object unusedParameters, Object value) {
        return put(name, "doc-string-elt", forms.quote(value));
    }

    /** Return code that gives NAME the `edebug-form-spec' property VALUE. */
    @Defun("declare--debug")
    Object debug(Symbol name, Object unusedParameters, Object value) {
        return put(name, "edebug-form-spec", forms.quote(value));
    }

    /** Return code that gives NAME the `pure' property VALUE. */
    @Defun("declare--pure")
    Object pure(Symbol name, Object unusedParameters, Object value) {
        return put(name, "pure", forms.quote(value));
    }

    /** Return code that gives NAME the `side-effect-free' property VALUE. */
    @Defun("declare--side-effect-free")
    Object sideEffectFree(Symbol name, Object unusedParameters, Object value) {
        return put(name, "side-effect-free", forms.quote(value));
    }

    /** Return code that gives NAME the `interactive-only' property VALUE. */
    @Defun("declare--interactive-only")
    Object interactiveOnly(Symbol name, Object unusedParameters, Object value) {
        return put(name, "interactive-only", forms.quote(value));
    }

    /** Return code that gives NAME the `speed' property VALUE. */
    @Defun("declare--speed")
    Object speed(Symbol name, Object unusedParameters, Object value) {
        return put(name, "speed", forms.quote(value));
    }

    /** Return code that gives NAME the `no-font-lock-keyword' property VALUE. */
    @Defun("declare--no-font-lock-keyword")
    Object noFontLockKeyword(Symbol name, Object unusedParameters, Object value) {
        return put(name, "no-font-lock-keyword", forms.quote(value));
    }

    /** Return code that says that the command NAME is meant for MODES. */
    @Defun("declare--modes")
    Object modes(Symbol name, Object unusedParameters, Object... modes) {
        return put(name, "command-modes", forms.quote(list(modes)));
    }

    /** Return code that makes PREDICATE decide whether completion offers the command NAME. */
    @Defun("declare--completion")
    Object completion(Symbol name, Object unusedParameters, Object predicate) {
        return put(name, "completion-predicate", forms.call("function", predicate));
    }

    /** Return code that says that NAME gave way to REPLACEMENT in the version WHEN. */
    @Defun("declare--obsolete")
    Object obsolete(Symbol name, Object unusedParameters, Object replacement, @Opt Object when) {
        return forms.call("make-obsolete", forms.quote(name), forms.quote(replacement), forms.quote(when));
    }

    /** Return code that makes help show SIGNATURE for NAME, as it has since the version WHEN. */
    @Defun("declare--calling-convention")
    Object callingConvention(Symbol name, Object unusedParameters, Object signature, @Opt Object when) {
        return forms.call(
                "set-advertised-calling-convention", forms.quote(name), forms.quote(signature), forms.quote(when));
    }

    /** Return code that gives NAME a compiler macro. A lambda expression EXPANDER also sees PARAMETERS. */
    @Defun("declare--compiler-macro")
    Object compilerMacro(Symbol name, Object parameters, Object expander) {
        Object function = isForm(expander, "lambda")
                ? forms.withBody("lambda", List.of(listOf(toList(cadr(expander)), parameters)), toArray(cddr(expander)))
                : expander;
        return put(name, "compiler-macro", forms.call("function", function));
    }

    /** Return code that makes calls of NAME with PARAMETERS a place that SETTER stores into. */
    @Defun("declare--gv-setter")
    Object gvSetter(Symbol name, Object parameters, Object setter) {
        return forms.call("gv--declare", name, parameters, lisp.intern("gv-setter"), setter);
    }

    /** Return code that makes calls of NAME with PARAMETERS a place that EXPANDER describes. */
    @Defun("declare--gv-expander")
    Object gvExpander(Symbol name, Object parameters, Object expander) {
        return forms.call("gv--declare", name, parameters, lisp.intern("gv-expander"), expander);
    }

    private Object put(Symbol name, String property, Object valueForm) {
        return forms.call("function-put", forms.quote(name), forms.quoted(property), valueForm);
    }
}
