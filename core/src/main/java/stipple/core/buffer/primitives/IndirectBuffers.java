package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferEncoding;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.Prompts;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Indirect buffers, which share another's text, and copies of buffers. */
@Feature("simple")
final class IndirectBuffers {
    /** Functions run in the new buffer by `clone-indirect-buffer'. */
    @Defvar
    static final String INDIRECT_HOOK = "clone-indirect-buffer-hook";
    /** Functions run in the new buffer by `clone-buffer'. */
    @Defvar
    static final String CLONE_HOOK = "clone-buffer-hook";

    /** A copy does not visit the original's file, and an indirect buffer has its base's undo list already. */
    private static final Set<String> NOT_COPIED =
            Set.of(Buffers.FILE_NAME, "buffer-file-truename", "buffer-auto-save-file-name", UndoRecorder.UNDO_LIST);

    private final Lisp lisp;
    private final Buffers buffers;
    private final Prompts prompts;

    IndirectBuffers(Lisp lisp, Buffers buffers, Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.prompts = prompts;
    }

    /** Return a new buffer NAME that shares the text of BASE. With CLONE, it starts with BASE's modes and variables. With WITHOUT-HOOKS, it runs no buffer hooks. */
    @Command("bMake indirect buffer (to buffer): \nBName of indirect buffer: ")
    @Primitive
    Buffer makeIndirectBuffer(Object base, String name, @Opt boolean clone, boolean withoutHooks) {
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

    /** Return a new indirect buffer like this one, called NAME or after this one. With DISPLAY, show it. */
    @Command(reader = "readClone")
    Buffer cloneIndirectBuffer(Object name, boolean display, @Opt boolean noRecord) {
        return finish(makeIndirectBuffer(NIL, cloneName(name), true, false), INDIRECT_HOOK, display, noRecord);
    }

    /** Do as `clone-indirect-buffer' does, and show the new buffer in another window. */
    @Command(reader = "readClone", keys = "C-x 4 c")
    Buffer cloneIndirectBufferOtherWindow(Object name, boolean display, @Opt boolean noRecord) {
        Buffer clone = IndirectBuffers_Calls.cloneIndirectBuffer(lisp, name, false, noRecord);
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
        copyView(original, clone, true);
        return finish(clone, CLONE_HOOK, display, false);
    }

    List<Object> readClone() {
        boolean asks = lisp.isTrue("current-prefix-arg");
        return List.of(asks ? prompts.readBuffer("Name of new buffer: ", buffers.current()) : NIL, T);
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

    private void copyView(Buffer original, Buffer copy, boolean withState) {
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
