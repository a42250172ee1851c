package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.Objects;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferEncoding;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Indirect buffers, which share another's text. */
public final class IndirectBuffers {
    /** A copy does not visit the original's file, and an indirect buffer has its base's undo list already. */
    private static final Set<String> NOT_COPIED =
            Set.of(Buffers.FILE_NAME, "buffer-file-truename", "buffer-auto-save-file-name", UndoRecorder.UNDO_LIST);

    private final Lisp lisp;
    private final Buffers buffers;

    IndirectBuffers(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return a new buffer NAME that shares the text of BASE. With CLONE, it starts with BASE's modes and variables. With WITHOUT-HOOKS, it runs no buffer hooks. */
    @Command("bMake indirect buffer (to buffer): \nBName of indirect buffer: ")
    @Primitive
    public Buffer makeIndirectBuffer(Object base, String name, @Opt boolean clone, boolean withoutHooks) {
        if (buffers.find(name) != null) throw LispError.error("Buffer name ‘" + name + "’ is in use");
        Buffer original = buffers.resolve(base);
        if (!original.isLive()) throw LispError.error("Base buffer has been killed");
        Buffer buffer = buffers.create(name, Objects.requireNonNullElse(original.base(), original));
        if (!original.isMultibyte()) buffer.setLocal(BufferEncoding.MULTIBYTE, NIL);
        copyView(original, buffer, clone);
        if (withoutHooks) buffer.setLocal(BufferLifecycle.WITHOUT_HOOKS, T);
        else lisp.runHook(BufferLifecycle.LIST_HOOK);
        return buffer;
    }

    /** Gives the copy the narrowing and point of the original, and {@code withState} its variables, mark and overlays. */
    public void copyView(Buffer original, Buffer copy, boolean withState) {
        copy.narrow(original.begin(), original.end());
        copy.setPoint(original.point());
        if (!withState) return;
        for (Symbol variable : original.locals().symbols())
            if (!NOT_COPIED.contains(variable.name()))
                copy.locals().put(variable, lisp.variables().find(variable, original.locals()));
        if (original.mark().isSet()) copy.mark().set(copy, original.mark().position());
        for (Overlay overlay : original.overlays().all()) overlay.copy().move(copy, overlay.start(), overlay.end());
    }
}
