package stipple.core.edit.search;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;

/** One element of isearch-cmds: a vector of point, its buffer, a function to call on coming back, and the variables. */
record IsearchStep(LispVector slots) {
    private static final int POINT = 0;
    private static final int BUFFER = 1;
    private static final int ON_RETURN = 2;
    private static final int VARIABLES = 3;

    static IsearchStep now(Lisp lisp, Buffer buffer) {
        Object onReturn =
                lisp.isTrue(IsearchState.PUSH_FUNCTION) ? lisp.funcall(lisp.value(IsearchState.PUSH_FUNCTION)) : NIL;
        List<Object> slots = new ArrayList<>(List.of(buffer.point(), buffer, onReturn));
        for (String variable : IsearchState.OF_A_STEP) slots.add(lisp.value(variable));
        return new IsearchStep(new LispVector(slots.toArray()));
    }

    static IsearchStep of(Object value) {
        if (value instanceof LispVector slots && slots.items.length == VARIABLES + IsearchState.OF_A_STEP.size())
            return new IsearchStep(slots);
        throw LispError.wrongType("isearch--state", value);
    }

    /** Newest first. */
    static List<IsearchStep> all(Lisp lisp) {
        return toList(lisp.value(IsearchState.STEPS)).stream()
                .map(IsearchStep::of)
                .toList();
    }

    Object get(String variable) {
        return slots.items[VARIABLES + IsearchState.OF_A_STEP.indexOf(variable)];
    }

    long point() {
        return toLong(slots.items[POINT]);
    }

    Buffer buffer() {
        return as(Buffer.class, "bufferp", slots.items[BUFFER]);
    }

    Object onReturn() {
        return slots.items[ON_RETURN];
    }

    String text() {
        return toText(get(IsearchState.TEXT));
    }

    boolean isGood() {
        return get(IsearchState.SUCCESS) != NIL && get(IsearchState.ERROR) == NIL;
    }
}
