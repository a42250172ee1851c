package stipple.app.system.eshell.run;

import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/** The surroundings of a command. Each change makes a copy. */
public final class CallContext {
    /** The folder and environment of a subshell, whose changes do not reach the buffer. */
    static final class Subshell {
        Object directory;
        Object environment;

        Subshell(Object directory, Object environment) {
            this.directory = directory;
            this.environment = environment;
        }
    }

    final Job job;
    Sink out;
    Sink err;

    @Nullable
    Subshell subshell;
    /** What an earlier command of the pipeline wrote. The first program to run takes it all. */
    Deque<LispString> input = new ArrayDeque<>();

    boolean piped;
    /** The variables of loops, and $0, $1 and $* of an alias or script. */
    Map<String, Object> variables = Map.of();

    Map<String, Object> parameters = Map.of();
    /** The aliases and scripts in progress. */
    List<String> callers = List.of();

    CallContext(Job job, Sink out, Sink err) {
        this.job = job;
        this.out = out;
        this.err = err;
    }

    public Sink out() {
        return out;
    }

    public Job job() {
        return job;
    }

    public boolean isPiped() {
        return piped;
    }

    CallContext copy() {
        return in(job);
    }

    CallContext in(Job other) {
        CallContext copy = new CallContext(other, out, err);
        copy.subshell = subshell;
        copy.input = input;
        copy.piped = piped;
        copy.variables = variables;
        copy.parameters = parameters;
        copy.callers = callers;
        return copy;
    }

    CallContext writingTo(Sink newOut, Sink newErr) {
        CallContext copy = copy();
        copy.out = newOut;
        copy.err = newErr;
        return copy;
    }

    CallContext withStreamsOf(CallContext other) {
        CallContext copy = writingTo(other.out, other.err);
        copy.input = other.input;
        copy.piped = other.piped;
        return copy;
    }

    CallContext with(String variable, Object value) {
        CallContext copy = copy();
        copy.variables = new HashMap<>(variables);
        copy.variables.put(variable, value);
        return copy;
    }

    CallContext calling(String name, List<Object> arguments) {
        CallContext copy = copy();
        copy.callers = new ArrayList<>(callers);
        copy.callers.add(name);
        copy.parameters = new HashMap<>(Map.of("0", LispString.of(name), "*", listOf(arguments)));
        for (int i = 0; i < arguments.size(); i++) copy.parameters.put(Integer.toString(i + 1), arguments.get(i));
        return copy;
    }
}
