package stipple.core.loop;

import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.declare.DeclarationIndex;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;

/** One editor. All its state is in the services of its Lisp, so any number can live in one JVM. */
public final class Editor {
    private final Lisp lisp;
    private final Buffers buffers;

    public Editor(Host host, List<DeclarationIndex> indexes) {
        lisp = new Lisp(host, indexes);
        lisp.provide(Editor.class, this);
        buffers = lisp.service(Buffers.class);
    }

    public Lisp lisp() {
        return lisp;
    }

    public Buffers buffers() {
        return buffers;
    }

    public EventQueue queue() {
        return lisp.service(EventQueue.class);
    }
}
