package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Symbol;

/**
 * Compiles forms to nodes. A macro call, a let and a call of an unknown function are compiled when they are first
 * reached, because what runs before them may define the macro or make a variable special.
 */
final class FormCompiler {
    final Lisp lisp;
    final Scope scope;
    private final Nesting nesting;

    FormCompiler(Lisp lisp, Scope scope) {
        this.lisp = lisp;
        this.scope = scope;
        nesting = lisp.nesting();
    }

    Node compile(Object form) {
        if (form instanceof Symbol symbol && !symbol.constant) {
            Nodes.Local local = scope.find(symbol);
            return local != null ? local : new Nodes.Dynamic(lisp.variables(), symbol);
        }
        if (!(form instanceof Cons call)) return new Nodes.Constant(form);
        int outer = nesting.enter();
        try {
            boolean isReady =
                    Evaluator.indirect(call.car) instanceof Procedure procedure && !SpecialForms.mustWait(procedure);
            return isReady ? compileCall(call) : new Deferred(call);
        } catch (LispError malformed) {
            if (malformed.is(lisp, "quit")) throw malformed;
            // It is an error only if it is reached, and a handler around it may be waiting for it.
            return new Deferred(call);
        } finally {
            nesting.moveTo(outer);
        }
    }

    Node[] each(Object forms) {
        Object[] items = toArray(forms);
        Node[] nodes = new Node[items.length];
        for (int i = 0; i < nodes.length; i++) nodes[i] = compile(items[i]);
        return nodes;
    }

    Node sequence(Object forms) {
        return forms instanceof Cons only && only.cdr == NIL ? compile(only.car) : new Nodes.Sequence(each(forms));
    }

    private Node compileCall(Cons call) {
        if (!(call.car instanceof Symbol name)) {
            if (!isForm(call.car, "lambda") && !lisp.isFunction(call.car))
                throw LispError.signal("invalid-function", call.car);
            return new CallNode(
                    lisp,
                    lisp.intern("funcall"),
                    each(
                            isForm(call.car, "closure")
                                    ? new Cons(list(lisp.intern("quote"), call.car), call.cdr)
                                    : call));
        }
        if (Evaluator.indirect(name) instanceof Builtin builtin && builtin.isSpecialForm())
            return new SpecialFormCompiler(this).compile(builtin, call.cdr);
        Object expander = lisp.evaluator().macroExpander(name);
        if (expander != null) return expand(expander, call.cdr);
        if (name.function == null) throw LispError.signal("void-function", name);
        Node[] arguments = each(call.cdr);
        CallNode general = new CallNode(lisp, name, arguments);
        return arguments.length == 1
                ? UnaryOperation.specialize(name, arguments[0], general)
                : IntegerOperation.specialize(name, arguments, general);
    }

    private Node expand(Object expander, Object arguments) {
        Variables variables = lisp.variables();
        int depth = variables.depth();
        lisp.evaluator().enter();
        try {
            variables.bind(lisp.intern(Evaluator.LEXICAL_BINDING), bool(scope.lexical));
            // This may be reached from another macro, whose local macros have nothing to do with it.
            Symbol environment = lisp.intern(Evaluator.MACRO_ENVIRONMENT);
            if (variables.get(environment) != NIL) variables.bind(environment, NIL);
            Object expansion = lisp.evaluator().apply(expander, toArray(arguments));
            return expansion instanceof Cons call ? compileCall(call) : compile(expansion);
        } finally {
            lisp.evaluator().leave();
            variables.unbindTo(depth);
        }
    }

    private final class Deferred extends Node {
        private final Cons form;
        private final int level = nesting.depth();
        private @Nullable Node compiled;

        Deferred(Cons form) {
            this.form = form;
        }

        @Override
        Object eval(Object[] frame) {
            if (compiled == null) compiled = compileAtItsLevel();
            return compiled.eval(frame);
        }

        private Node compileAtItsLevel() {
            int outer = nesting.depth();
            try {
                nesting.moveTo(level);
                nesting.enter();
                return compileCall(form);
            } finally {
                nesting.moveTo(outer);
            }
        }
    }
}
