package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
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
import stipple.core.declare.Adapter;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Expander;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/**
 * Expands macros without evaluating. Besides (NAME . EXPANDER), an environment may hold (:function NAME . FORM) for a
 * local function and (:symbol NAME FORM) for a symbol macro; without the FORM, that hides an outer symbol macro.
 */
@Feature("macroexp")
@Provides(preloaded = true)
@Adapter
final class MacroExpansion implements Expander {

    private final Lisp lisp;
    private final Forms forms;
    private final Nesting nesting;
    private final Symbol currentEnvironment;
    private final Symbol compilerMacroProperty;

    MacroExpansion(Lisp lisp, Forms forms, Nesting nesting) {
        this.nesting = nesting;
        this.lisp = lisp;
        this.forms = forms;
        currentEnvironment = lisp.intern(Evaluator.MACRO_ENVIRONMENT);
        compilerMacroProperty = lisp.intern("compiler-macro");
    }

    /** Expand FORM once if it is a macro call. ENVIRONMENT has local macros, each as (NAME . FUNCTION). */
    @Defun("macroexpand-1")
    @Primitive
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
        for (Object next = expandOnce(current, environment); next != current; next = expandOnce(current, environment)) {
            lisp.pollQuit();
            current = next;
        }
        return current;
    }

    /** Expand every macro call in FORM, at any depth, and apply compiler macros. ENVIRONMENT is as for `macroexpand-1'. */
    @Defun
    Object macroexpandAll(Object form, @Opt Object environment) {
        return walk(form, environment);
    }

    @Override
    public Object expandForLoad(Object form, boolean fully) {
        // At top level these are seen through, so that a `defvar' in them holds for the file, as when it is compiled.
        if (isForm(form, "eval-when-compile") || isForm(form, "eval-and-compile"))
            return cons(lisp.intern("progn"), cdr(form));
        try (Restore fresh = lisp.bind(Evaluator.MACRO_ENVIRONMENT, NIL)) {
            return fully ? walk(form, NIL) : macroexpand(form, NIL);
        } catch (LispError | StackOverflowError failure) {
            report("Eager macro-expansion failure", LispError.from(failure));
            return form;
        }
    }

    private void report(String context, LispError error) {
        if (!error.is(lisp, "error")) throw error;
        lisp.message(context + ": " + Printer.print(error.value(lisp)));
    }

    private Object walk(Object form, Object environment) {
        if (!(form instanceof Cons) && environment == NIL) return form;
        int outer = nesting.enter();
        Variables variables = lisp.variables();
        int bindings = variables.depth();
        try {
            if (variables.get(currentEnvironment) != environment) variables.bind(currentEnvironment, environment);
            return expandLevel(form, environment);
        } finally {
            variables.unbindTo(bindings);
            nesting.moveTo(outer);
        }
    }

    private Object expandLevel(Object form, Object environment) {
        Object expanded = macroexpand(form, environment);
        if (!(expanded instanceof Cons call)) return expanded;
        // A special form that lacks its parts is left for the evaluator to complain of.
        if (!(call.cdr instanceof Cons) && Evaluator.isSpecialForm(Evaluator.indirect(call.car))) return call;
        return switch (symbolName(call.car)) {
            case "quote" -> call;
            case "function" -> function(call, environment);
            case "cond" -> cons(call.car, each(call.cdr, clause -> from(0, clause, environment)));
            case "let", "let*" -> let(call, environment);
            case "setq" -> assignment(call, environment);
            case "defvar", "defconst" -> from(2, call, environment);
            case "condition-case" ->
                listOf(
                        List.of(call.car, cadr(call), walk(nth(2, call), environment)),
                        each(cdr(cddr(call)), handler -> from(1, handler, hiding(cadr(call), environment))));
            default ->
                call.car instanceof Symbol name
                        ? functionCall(name, call, environment)
                        : cons(
                                isForm(call.car, "lambda") ? lambda(call.car, environment) : call.car,
                                from(0, call.cdr, environment));
        };
    }

    /** A compiler macro is offered the call as it is written, and if it declines, again with the arguments expanded. */
    private Object functionCall(Symbol name, Cons call, Object environment) {
        Object rewriter = compilerMacro(name);
        Object rewritten = rewrite(rewriter, call);
        if (rewritten != call) return walk(rewritten, environment);
        Object expanded = from(1, call, environment);
        rewritten = expanded == call ? call : rewrite(rewriter, expanded);
        return rewritten == expanded ? expanded : walk(rewritten, environment);
    }

    private Object compilerMacro(Symbol name) {
        for (Object each = name; each != NIL && each instanceof Symbol symbol; each = symbol.function()) {
            Object rewriter = Plists.get(lisp.plist(symbol), compilerMacroProperty);
            if (rewriter == NIL) continue;
            // The compiler macro may be defined only in the function's library.
            if (!lisp.isFunction(rewriter)) lisp.evaluator().loaded(symbol);
            return rewriter;
        }
        return NIL;
    }

    private Object rewrite(Object rewriter, Object call) {
        if (rewriter == NIL) return call;
        try {
            return lisp.evaluator().apply(rewriter, toArray(new Cons(call, cdr(call))));
        } catch (LispError error) {
            report("Compiler-macro error for " + Printer.print(car(call)), error);
            return call;
        }
    }

    private Object function(Cons form, Object environment) {
        if (isForm(cadr(form), "lambda")) return listOf(List.of(form.car, lambda(cadr(form), environment)), cddr(form));
        Object function = local(":function", cadr(form), environment);
        return function != NIL ? function : form;
    }

    private Object lambda(Object lambda, Object environment) {
        Object inner = environment;
        for (Cons parameter : cells(cadr(lambda))) inner = hiding(parameter.car, inner);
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
                return walk(forms.call("setf", pairs.toArray()), environment);
            }
        }
        return from(1, form, environment);
    }

    private Object hiding(Object variable, Object environment) {
        return local(":symbol", variable, environment) == NIL
                ? environment
                : cons(list(lisp.intern(":symbol"), variable), environment);
    }

    /** The list with its elements expanded, from this index on; the list itself if none changes. */
    private Object from(int index, Object list, Object environment) {
        List<Object> items = new ArrayList<>();
        Object tail = list;
        boolean changed = false;
        for (Cons cell : cells(list)) {
            Object item = items.size() < index ? cell.car : walk(cell.car, environment);
            changed |= item != cell.car;
            items.add(item);
            tail = cell.cdr;
        }
        return changed ? listOf(items, tail) : list;
    }

    private static Object each(Object list, UnaryOperator<Object> change) {
        List<Object> items = toList(list);
        items.replaceAll(change);
        return listOf(items);
    }

    private static Object local(String kind, Object name, Object environment) {
        if (environment == NIL) return NIL;
        for (Cons cell : cells(environment))
            if (isForm(cell.car, kind) && cadr(cell.car) == name) return cddr(cell.car);
        return NIL;
    }
}
