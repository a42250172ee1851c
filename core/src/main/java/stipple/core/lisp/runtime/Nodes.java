package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;

import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The nodes for constants, variables and plain control flow. */
final class Nodes {
    private Nodes() {}

    static final class Constant extends Node {
        private final Object value;

        Constant(Object value) {
            this.value = value;
        }

        Object value() {
            return value;
        }

        @Override
        Object eval(Object[] frame) {
            return value;
        }
    }

    static final class Local extends Node {
        private final int hops;
        private final int slot;

        Local(int hops, int slot) {
            this.hops = hops;
            this.slot = slot;
        }

        @Override
        Object eval(Object[] frame) {
            return hops == 0 ? frame[slot] : holder(frame)[slot];
        }

        @Override
        int ownSlot() {
            return hops == 0 ? slot : 0;
        }

        Node assigning(Node value) {
            return new Node() {
                @Override
                Object eval(Object[] frame) {
                    Object result = value.eval(frame);
                    holder(frame)[slot] = result;
                    return result;
                }
            };
        }

        private Object[] holder(Object[] frame) {
            Object[] holder = frame;
            for (int i = hops; i > 0; i--) holder = (Object[]) holder[0];
            return holder;
        }
    }

    static final class Dynamic extends Node {
        private final Variables variables;
        private final Symbol symbol;

        Dynamic(Variables variables, Symbol symbol) {
            this.variables = variables;
            this.symbol = symbol;
        }

        @Override
        Object eval(Object[] frame) {
            return variables.get(symbol);
        }

        Node assigning(Node value) {
            return new Node() {
                @Override
                Object eval(Object[] frame) {
                    Object result = value.eval(frame);
                    variables.set(symbol, result);
                    return result;
                }
            };
        }
    }

    static final class Sequence extends Node {
        private final Node[] steps;

        Sequence(Node[] steps) {
            this.steps = steps;
        }

        @Override
        Object eval(Object[] frame) {
            Object result = NIL;
            for (Node step : steps) result = step.eval(frame);
            return result;
        }
    }

    static final class If extends Node {
        private final Node test;
        private final Node then;
        private final Node otherwise;

        If(Node test, Node then, Node otherwise) {
            this.test = test;
            this.then = then;
            this.otherwise = otherwise;
        }

        @Override
        Object eval(Object[] frame) {
            return test.eval(frame) != NIL ? then.eval(frame) : otherwise.eval(frame);
        }
    }

    /** Both and and or: the steps run until one gives nil, or until one does not. */
    static final class ShortCircuit extends Node {
        private final Node[] steps;
        private final boolean stopsAtNil;

        ShortCircuit(Node[] steps, boolean stopsAtNil) {
            this.steps = steps;
            this.stopsAtNil = stopsAtNil;
        }

        @Override
        Object eval(Object[] frame) {
            Object result = bool(stopsAtNil);
            for (Node step : steps) {
                result = step.eval(frame);
                if ((result == NIL) == stopsAtNil) break;
            }
            return result;
        }
    }

    static final class While extends Node {
        private final Lisp lisp;
        private final Node test;
        private final Node body;

        While(Lisp lisp, Node test, Node body) {
            this.lisp = lisp;
            this.test = test;
            this.body = body;
        }

        @Override
        Object eval(Object[] frame) {
            while (test.eval(frame) != NIL) {
                lisp.pollQuit();
                body.eval(frame);
            }
            return NIL;
        }
    }

    /** Runs a special form that is declared in Java: the leading arguments are evaluated, and the rest is its body. */
    static final class WithBody extends Node {
        private final Evaluator evaluator;
        private final Builtin form;
        private final Node[] leading;
        private final Node body;

        WithBody(Evaluator evaluator, Builtin form, Node[] leading, Node body) {
            this.evaluator = evaluator;
            this.form = form;
            this.leading = leading;
            this.body = body;
        }

        @Override
        Object eval(Object[] frame) {
            Object[] arguments = new Object[leading.length + 1];
            for (int i = 0; i < leading.length; i++) arguments[i] = leading[i].eval(frame);
            arguments[leading.length] = (Body) () -> runBody(frame);
            return form.call(arguments);
        }

        private Object runBody(Object[] frame) {
            try {
                return body.eval(frame);
            } catch (LispError error) {
                throw evaluator.raised(error);
            }
        }
    }
}
