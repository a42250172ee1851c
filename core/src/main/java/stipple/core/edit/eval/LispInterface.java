package stipple.core.edit.eval;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.edit.mark.RegionMark_Calls.handleShiftSelection;
import static stipple.core.loop.Failures_Calls.internalShowBug;
import static stipple.core.loop.Messages_Calls.internalEchoOutput;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.UserInterface;
import stipple.core.lisp.value.LispString;

/** Lets the evaluator, the reader and the printer reach the user. */
@Adapter
final class LispInterface implements UserInterface {
    private final Lisp lisp;

    LispInterface(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public void prepareCommand(String flags) {
        if (flags.contains("*")) barfIfBufferReadOnly(lisp);
        if (flags.contains("^")) handleShiftSelection(lisp);
    }

    @Override
    public void showBug(String message) {
        internalShowBug(lisp, message);
    }

    @Override
    public void echo(LispString text) {
        internalEchoOutput(lisp, text);
    }

    @Override
    public Object readLine(String prompt) {
        return readFromMinibuffer(lisp, prompt);
    }
}
