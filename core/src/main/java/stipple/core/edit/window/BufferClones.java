package stipple.core.edit.window;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.primitives.IndirectBuffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The commands that make a second buffer like the current one, and show it. */
@Feature("simple")
final class BufferClones {
    /** Functions run in the new buffer by `clone-indirect-buffer'. */
    @Defvar
    static final String INDIRECT_HOOK = "clone-indirect-buffer-hook";
    /** Functions run in the new buffer by `clone-buffer'. */
    @Defvar
    static final String CLONE_HOOK = "clone-buffer-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final IndirectBuffers indirect;

    BufferClones(Lisp lisp, Buffers buffers, IndirectBuffers indirect) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.indirect = indirect;
    }

    /** Return a new indirect buffer like this one, called NAME or after this one. With DISPLAY, show it. */
    @Command(reader = "readClone")
    Buffer cloneIndirectBuffer(Object name, boolean display, @Opt boolean noRecord) {
        return finish(indirect.makeIndirectBuffer(NIL, cloneName(name), true, false), INDIRECT_HOOK, display, noRecord);
    }

    /** Do as `clone-indirect-buffer' does, and show the new buffer in another window. */
    @Command(reader = "readClone", keys = "C-x 4 c")
    Buffer cloneIndirectBufferOtherWindow(Object name, boolean display, @Opt boolean noRecord) {
        Buffer clone = BufferClones_Calls.cloneIndirectBuffer(lisp, name, false, noRecord);
        if (display) switchToBufferOtherWindow(lisp, clone, noRecord);
        return clone;
    }

    /** Return a separate copy of this buffer, called NAME or after this one. With DISPLAY, show it. */
    @Command(reader = "readClone", keys = "C-x x n")
    Buffer cloneBuffer(@Opt Object name, boolean display) {
        Buffer original = buffers.current();
        if (original.isTrue(Buffers.FILE_NAME)) throw LispError.error("Cannot clone a file-visiting buffer");
        Buffer clone = buffers.create(cloneName(name), null);
        try (Restore narrowing = buffers.saveRestriction()) {
            original.widen();
            clone.insert(original.substring(1, original.end()));
        }
        clone.contents().setModified(original.isModified());
        indirect.copyView(original, clone, true);
        return finish(clone, CLONE_HOOK, display, false);
    }

    List<Object> readClone() {
        boolean asks = lisp.isTrue("current-prefix-arg");
        return List.of(asks ? readBuffer(lisp, "Name of new buffer: ", buffers.current()) : NIL, T);
    }

    private String cloneName(Object name) {
        return buffers.unusedName(
                (name == NIL ? buffers.current().name() : toText(name)).replaceFirst("<[0-9]+>$", ""));
    }

    private Buffer finish(Buffer clone, String hook, boolean display, boolean noRecord) {
        try (Restore current = buffers.select(clone)) {
            lisp.runHook(hook);
        }
        if (display) popToBuffer(lisp, clone, NIL, noRecord);
        return clone;
    }
}
