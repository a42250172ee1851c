package stipple.core.lisp.runtime;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;

/** Lisp's catch and throw. */
public final class CatchTags {
    private final List<Object> active = new ArrayList<>();

    @SuppressWarnings("serial")
    private static final class Thrown extends NonLocalExit {
        final int target;
        final Object value;

        Thrown(int target, Object value) {
            this.target = target;
            this.value = value;
        }
    }

    /** Evaluate BODY. A `throw' to TAG within it ends it at once, with the thrown value. */
    @Defun("catch")
    public Object catching(Object tag, Body body) {
        int depth = active.size();
        active.add(tag);
        try {
            return body.run();
        } catch (Thrown thrown) {
            if (thrown.target != depth) throw thrown;
            return thrown.value;
        } finally {
            active.remove(depth);
        }
    }

    /** Return VALUE from the innermost `catch' for TAG. */
    @Defun("throw")
    @Primitive
    public Object throwTo(Object tag, Object value) {
        for (int i = active.size() - 1; i >= 0; i--) if (Equality.eq(active.get(i), tag)) throw new Thrown(i, value);
        throw LispError.signal("no-catch", tag, value);
    }
}
