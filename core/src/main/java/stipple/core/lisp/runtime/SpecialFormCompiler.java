package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Declaration;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Compiles the special forms. */
final class SpecialFormCompiler {
    private final FormCompiler compiler;
    private final Lisp lisp;

    SpecialFormCompiler(FormCompiler compiler) {
        this.compiler = compiler;
        lisp = compiler.lisp;
    }

    Node compile(Builtin form, Object arguments) {
        int count = length(arguments);
        boolean takesOne = form.name().equals("quote") || form.name().equals("function");
        if (count < form.leastArguments() || (takesOne && count > 1)) throw wrongCount(form.name(), count);
        Object first = car(arguments);
        Object rest = cdr(arguments);
        return switch (form.name()) {
            case "quote" -> new Nodes.Constant(first);
            case "function" ->
                isForm(first, "lambda") ? new Lambda(lisp, compiler.scope, cdr(first)) : new Nodes.Constant(first);
            case "progn", "inline" -> compiler.sequence(arguments);
            case "if" ->
                new Nodes.If(compiler.compile(first), compiler.compile(car(rest)), compiler.sequence(cdr(rest)));
            case "cond" -> conditional(arguments);
            case "and", "or" ->
                new Nodes.ShortCircuit(compiler.each(arguments), form.name().equals("and"));
            case "while" -> new Nodes.While(lisp, compiler.compile(first), compiler.sequence(rest));
            case "setq" -> assignments(toArray(arguments));
            case "let" -> let(toArray(first), rest);
            case "let*" ->
                length(first) > 1
                        ? let(new Object[] {car(first)}, nestedLet(cdr(first), rest))
                        : let(toArray(first), rest);
            case "defvar", "defconst" ->
                definition(toSymbol(first), rest, form.name().equals("defconst"));
            case "unwind-protect" -> protect(compiler.compile(first), compiler.sequence(rest));
            case "condition-case" -> new ConditionCase(compiler, toSymbol(first), car(rest), cdr(rest));
            case "interactive" -> new Nodes.Constant(NIL);
            default -> withBody(form, toList(arguments));
        };
    }

    private Object nestedLet(Object bindings, Object body) {
        return list(new Cons(lisp.intern("let*"), new Cons(bindings, body)));
    }

    private LispError wrongCount(String name, int count) {
        return LispError.signal("wrong-number-of-arguments", lisp.intern(name), count);
    }

    private Node withBody(Builtin form, List<Object> arguments) {
        int leading = form.leastArguments();
        return new Nodes.WithBody(
                lisp.evaluator(),
                form,
                compiler.each(listOf(arguments.subList(0, leading))),
                compiler.sequence(listOf(arguments.subList(leading, arguments.size()))));
    }

    private Node conditional(Object clauses) {
        if (clauses == NIL) return new Nodes.Constant(NIL);
        Object clause = car(clauses);
        Node test = compiler.compile(car(clause));
        Node others = conditional(cdr(clauses));
        return cdr(clause) == NIL
                ? new Nodes.ShortCircuit(new Node[] {test, others}, false)
                : new Nodes.If(test, compiler.sequence(cdr(clause)), others);
    }

    private Node assignments(Object[] pairs) {
        if (pairs.length % 2 != 0) throw wrongCount("setq", pairs.length);
        Node[] steps = new Node[pairs.length / 2];
        for (int i = 0; i < steps.length; i++) {
            Symbol variable = toSymbol(pairs[2 * i]);
            Node value = compiler.compile(pairs[2 * i + 1]);
            Nodes.Local local = compiler.scope.find(variable);
            if (local != null) compiler.scope.noteAssignment(variable);
            steps[i] = local != null
                    ? local.assigning(value)
                    : new Nodes.Dynamic(lisp.variables(), variable).assigning(value);
        }
        return steps.length == 1 ? steps[0] : new Nodes.Sequence(steps);
    }

    private Node let(Object[] specifications, Object body) {
        List<Symbol> names = new ArrayList<>();
        Node[] values = new Node[specifications.length];
        for (int i = 0; i < values.length; i++) {
            Object binding = specifications[i] instanceof Symbol name ? list(name) : specifications[i];
            if (cddr(binding) != NIL)
                throw new LispError(lisp.intern("error"), cons("`let' bindings can have only one value-form", binding));
            names.add(toSymbol(car(binding)));
            values[i] = compiler.compile(cadr(binding));
        }
        Bindings bindings = new Bindings(lisp, compiler.scope, names);
        return bindings.around(values, new FormCompiler(lisp, bindings.scope).sequence(body));
    }

    private Node definition(Symbol name, Object rest, boolean always) {
        if (rest == NIL) {
            compiler.scope.declareSpecial(name);
            return new Nodes.Constant(name);
        }
        Node value = compiler.compile(car(rest));
        return new Node() {
            @Override
            Object eval(Object[] frame) {
                Variables.resolve(name).special = true;
                lisp.libraries().noteDefinition(name, "defvar");
                if (name.pendingValue != null && name.pendingValue.kind() == Declaration.Kind.LIBRARY_VARIABLE)
                    name.pendingValue = null;
                if (cadr(rest) != NIL) lisp.put(name, "variable-documentation", cadr(rest));
                if (always) lisp.variables().setDefault(name, value.eval(frame));
                else if (lisp.variables().findTopLevel(name) == null)
                    lisp.variables().setTopLevel(name, value.eval(frame));
                return name;
            }
        };
    }

    private Node protect(Node body, Node cleanup) {
        return new Node() {
            @Override
            Object eval(Object[] frame) {
                boolean exiting = false;
                try {
                    return body.eval(frame);
                } catch (LispError error) {
                    throw lisp.evaluator().raised(error);
                } catch (EditorExit exit) {
                    exiting = true;
                    throw exit;
                } finally {
                    if (!exiting) cleanup.eval(frame);
                }
            }
        };
    }
}
