package stipple.core.loop;

import static stipple.core.loop.Messages_Calls.currentMessage;

import stipple.core.buffer.ShownMessage;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lisp;

/** Tells the modes whether the echo area is in use. */
@Adapter
final class ShownMessageAdapter implements ShownMessage {
    private final Lisp lisp;

    ShownMessageAdapter(Lisp lisp) {
        this.lisp = lisp;
    }

    @Override
    public boolean exists() {
        return currentMessage(lisp) != null;
    }
}
