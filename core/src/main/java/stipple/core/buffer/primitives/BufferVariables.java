package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.cons;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.LocalBindings;
import stipple.core.lisp.runtime.LocalVariables;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Asks about any buffer's variables. */
final class BufferVariables {
    private final Variables variables;
    private final Buffers buffers;

    BufferVariables(Variables variables, Buffers buffers) {
        this.variables = variables;
        this.buffers = buffers;
    }

    /** Return t if VARIABLE has a value of its own in BUFFER, or in the current buffer. */
    @Defun
    @Primitive
    boolean localVariableP(Symbol variable, @Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).locals().has(Variables.resolve(variable));
    }

    /** Return t if VARIABLE is local in BUFFER, or would be once set there. */
    @Defun
    boolean localVariableIfSetP(Symbol variable, @Nullable Buffer buffer) {
        return LocalVariables.isLocalIfSet(variable) || localVariableP(variable, buffer);
    }

    /** Return the value that VARIABLE has in BUFFER. */
    @Defun
    Object bufferLocalValue(Symbol variable, Buffer buffer) {
        Object value = variables.find(variable, buffer.locals());
        if (value == null) throw LispError.signal("void-variable", variable);
        return value;
    }

    /** Return t if VARIABLE has a value in BUFFER. */
    @Defun
    boolean bufferLocalBoundp(Symbol variable, Buffer buffer) {
        return variables.find(variable, buffer.locals()) != null;
    }

    /** Return the local variables of BUFFER, each as (VARIABLE . VALUE), or alone if it is void. */
    @Defun
    List<Object> bufferLocalVariables(@Nullable Buffer buffer) {
        LocalBindings locals = buffers.orCurrent(buffer).locals();
        List<Object> all = new ArrayList<>();
        for (Symbol variable : locals.symbols()) {
            Object value = variables.find(variable, locals);
            all.add(value == null ? variable : cons(variable, value));
        }
        return all;
    }

    /** Return the current buffer if VARIABLE is local to it, else nil. */
    @Defun
    @Nullable
    Buffer variableBindingLocus(Symbol variable) {
        return localVariableP(variable, null) ? buffers.current() : null;
    }
}
