package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.builtin.macro.MacroExpansion_Calls.macroexpand1;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/**
 * Expands macros without evaluating. Besides (NAME . EXPANDER), an environment may hold (:function NAME . FORM) for a
 * local function and (:symbol NAME FORM) for a symbol macro; without the FORM, that hides an outer symbol macro.
 */
@Feature("macroexp")
final class MacroExpansion {
    /** The environment of the `macroexpand-all' that is running. */
    @Defvar
    static final String ENVIRONMENT = "macroexpand-all-environment";

    private final Lisp lisp;
    private final Forms forms;
    private final Nesting nesting;

    MacroExpansion(Lisp lisp, Forms forms, Nesting nesting) {
        this.nesting = nesting;
        this.lisp = lisp;
        this.forms = forms;
    }

    /** Expand FORM once if it is a macro call. ENVIRONMENT has local macros, each as (NAME . FUNCTION). */
    @Defun("macroexpand-1")
    Object expandOnce(Object form, @Opt Object environment) {
        if (form instanceof Symbol)
            return local(":symbol", form, environment) instanceof Cons expansion ? expansion.car : form;
        if (!(form instanceof Cons call) || !(call.car instanceof Symbol name)) return form;
        Object function = local(":function", name, environment);
        if (function != NIL) return forms.withBody("funcall", List.of(function), toArray(call.cdr));
        Object expander = assq(name, environment) instanceof Cons entry
                ? entry.cdr
                : lisp.evaluator().macroExpander(name);
        return expander == null || expander == NIL ? form : lisp.evaluator().apply(expander, toArray(call.cdr));
    }

    /** Expand FORM until it is no macro call. ENVIRONMENT is as for `macroexpand-1'. */
    @Defun
    @Primitive
    Object macroexpand(Object form, @Opt Object environment) {
        Object current = form;
        for (Object next = macroexpand1(lisp, current, environment);
                next != current;
                next = macroexpand1(lisp, current, environment)) {
            lisp.pollQuit();
            current = next;
        }
        return current;
    }

    /** Expand every macro call in FORM, at any depth. ENVIRONMENT is as for `macroexpand-1'. */
    @Defun
    Object macroexpandAll(Object form, @Opt Object environment) {
        int outer = nesting.enter();
        try {
            return expandLevel(form, environment);
        } finally {
            nesting.moveTo(outer);
        }
    }

    private Object expandLevel(Object form, Object environment) {
        Object expanded;
        try (Restore bound = lisp.bind(ENVIRONMENT, environment)) {
            expanded = macroexpand(form, environment);
        }
        if (!(expanded instanceof Cons call)) return expanded;
        return switch (symbolName(call.car)) {
            case "quote", "interactive" -> call;
            case "function" -> function(call, environment);
            case "cond" -> cons(call.car, each(call.cdr, clause -> from(0, clause, environment)));
            case "let", "let*" -> let(call, environment);
            case "setq" -> assignment(call, environment);
            case "defvar", "defconst" -> from(2, call, environment);
            case "condition-case" ->
                listOf(
                        List.of(
                                call.car,
                                cadr(call),
                                MacroExpansion_Calls.macroexpandAll(lisp, nth(2, call), environment)),
                        each(cdr(cddr(call)), handler -> from(1, handler, hiding(cadr(call), environment))));
            default ->
                cons(
                        isForm(call.car, "lambda") ? lambda(call.car, environment) : call.car,
                        from(0, call.cdr, environment));
        };
    }

    private Object function(Cons form, Object environment) {
        if (isForm(cadr(form), "lambda")) return list(form.car, lambda(cadr(form), environment));
        Object function = local(":function", cadr(form), environment);
        return function != NIL ? function : form;
    }

    private Object lambda(Object lambda, Object environment) {
        Object inner = environment;
        for (Object parameter : toArray(cadr(lambda))) inner = hiding(parameter, inner);
        return from(2, lambda, inner);
    }

    private Object let(Cons form, Object environment) {
        Object inner = environment;
        List<Object> bindings = new ArrayList<>();
        for (Object binding : toArray(cadr(form))) {
            bindings.add(
                    binding instanceof Cons
                            ? from(1, binding, isSymbol(form.car, "let*") ? inner : environment)
                            : binding);
            inner = hiding(binding instanceof Cons pair ? pair.car : binding, inner);
        }
        return listOf(List.of(form.car, listOf(bindings)), from(0, cddr(form), inner));
    }

    private Object assignment(Cons form, Object environment) {
        for (Cons target : Plists.keyCells(form.cdr)) {
            if (local(":symbol", target.car, environment) != NIL) {
                List<Object> pairs = toList(form.cdr);
                for (int i = 0; i < pairs.size(); i += 2) pairs.set(i, macroexpand(pairs.get(i), environment));
                return MacroExpansion_Calls.macroexpandAll(lisp, forms.call("setf", pairs.toArray()), environment);
            }
        }
        return from(1, form, environment);
    }

    private Object hiding(Object variable, Object environment) {
        return local(":symbol", variable, environment) == NIL
                ? environment
                : cons(list(lisp.intern(":symbol"), variable), environment);
    }

    /** The list with its elements expanded, from this index on. */
    private Object from(int index, Object list, Object environment) {
        List<Object> items = toList(list);
        for (int i = index; i < items.size(); i++)
            items.set(i, MacroExpansion_Calls.macroexpandAll(lisp, items.get(i), environment));
        return listOf(items);
    }

    private static Object each(Object list, UnaryOperator<Object> change) {
        List<Object> items = toList(list);
        items.replaceAll(change);
        return listOf(items);
    }

    private static Object local(String kind, Object name, Object environment) {
        for (Cons cell : cells(environment))
            if (isForm(cell.car, kind) && cadr(cell.car) == name) return cddr(cell.car);
        return NIL;
    }
}
