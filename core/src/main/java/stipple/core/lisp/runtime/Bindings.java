package stipple.core.lisp.runtime;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The variables of one let or one function, sorted into the lexical, which get slots, and the dynamic. */
final class Bindings {
    final Scope scope;
    private final Evaluator evaluator;
    private final Variables variables;
    private final Symbol[] names;
    private final boolean[] dynamic;
    private final int frameSize;

    Bindings(Lisp lisp, Scope outer, List<Symbol> symbols) {
        evaluator = lisp.evaluator();
        variables = lisp.variables();
        names = symbols.toArray(new Symbol[0]);
        dynamic = new boolean[names.length];
        List<Symbol> lexical = new ArrayList<>();
        for (int i = 0; i < names.length; i++) {
            dynamic[i] = outer.bindsDynamically(names[i]);
            if (!dynamic[i]) lexical.add(names[i]);
        }
        scope = outer.with(lexical);
        frameSize = lexical.size() + 1;
    }

    /** A node that does as {@link #run} with the frame that it is given. */
    Node entering(Node body) {
        if (frameSize == names.length + 1) return body;
        return new Node() {
            @Override
            Object eval(Object[] values) {
                return runWithDynamic(values, body);
            }
        };
    }

    /** Runs the body. The array holds the enclosing frame and then a value for each variable, and may become its frame. */
    Object run(Object[] values, Node body) {
        return frameSize == values.length ? body.eval(values) : runWithDynamic(values, body);
    }

    private Object runWithDynamic(Object[] values, Node body) {
        Object[] frame = new Object[frameSize];
        frame[0] = values[0];
        int depth = variables.depth();
        try {
            for (int i = 0, slot = 1; i < names.length; i++) {
                if (dynamic[i]) variables.bind(names[i], values[i + 1]);
                else frame[slot++] = values[i + 1];
            }
            return body.eval(frame);
        } catch (LispError error) {
            throw evaluator.raised(error);
        } finally {
            variables.unbindTo(depth);
        }
    }

    /** A node that binds the variables to the values, all at once, around the body. */
    Node around(Node[] initialValues, Node body) {
        return new Node() {
            @Override
            Object eval(Object[] frame) {
                if (initialValues.length == 1) return run(new Object[] {frame, initialValues[0].eval(frame)}, body);
                Object[] values = new Object[initialValues.length + 1];
                values[0] = frame;
                for (int i = 0; i < initialValues.length; i++) values[i + 1] = initialValues[i].eval(frame);
                return run(values, body);
            }
        };
    }
}
