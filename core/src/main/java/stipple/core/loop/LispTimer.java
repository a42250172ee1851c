package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Symbol;

/** A function to be called later. */
@LispType("timerp")
final class LispTimer implements LispObject {
    Object function = NIL;
    Object arguments = NIL;
    /** Seconds between runs; for an idle timer any value but nil. */
    Object repeat = NIL;
    /** When it is due, as System.nanoTime counts; for an idle timer, after how many nanoseconds. */
    long due;
    /** The stretch of idleness in which it last ran. */
    long idlePeriod = -1;

    boolean running;

    @Override
    public String typeName() {
        return "timer";
    }

    @Override
    public String describe() {
        return "timer " + (function instanceof Symbol ? function : "lambda");
    }
}
