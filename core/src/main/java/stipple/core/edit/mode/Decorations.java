package stipple.core.edit.mode;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.toLong;

import stipple.core.edit.EditingCommands;
import stipple.core.lisp.JavaFunction;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;

/** Overlays that change how a buffer's text looks, made a piece at a time as it comes into view. */
abstract class Decorations extends EditingCommands {
    private final String name;
    private final JavaFunction painter;

    Decorations(Lisp lisp, String name) {
        super(lisp);
        this.name = name;
        painter = new JavaFunction(name + "-decorate", arguments -> {
            repaint(toLong(arguments[0]), toLong(arguments[1]));
            return NIL;
        });
    }

    /** Makes the overlays for the text between the positions. */
    abstract void decorate(long from, long to);

    final void enable(boolean on) {
        lisp.call(on ? "jit-lock-register" : "jit-lock-unregister", painter);
        try (Restore restriction = buffers.saveRestriction()) {
            buffer().widen();
            remove(pointMin(), pointMax());
        }
    }

    final void add(long from, long to, String property, Object value) {
        buffer().overlays()
                .add(from, to)
                .put(lisp.intern(name), T)
                .put(lisp.intern("evaporate"), T)
                .put(lisp.intern(property), value);
    }

    private void repaint(long from, long to) {
        remove(from, to);
        decorate(from, to);
    }

    private void remove(long from, long to) {
        lisp.call("remove-overlays", from, to, lisp.intern(name), T);
    }
}
