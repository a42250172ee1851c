package stipple.core.buffer.primitives;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.FileTies;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The current buffer, its narrowing, its modified flag and its undo list. */
final class BufferState {
    private final Lisp lisp;
    private final Buffers buffers;
    private final EditPath editPath;
    private final UndoRecorder undoRecorder;
    private final Lazy<FileTies> file;

    BufferState(Lisp lisp, Buffers buffers, EditPath editPath, UndoRecorder undoRecorder, Lazy<FileTies> file) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.editPath = editPath;
        this.undoRecorder = undoRecorder;
        this.file = file;
    }

    /** Return the buffer that editing functions act on. */
    @Defun
    Buffer currentBuffer() {
        return buffers.current();
    }

    /** Make BUFFER-OR-NAME current, without showing it. */
    @Defun
    Buffer setBuffer(Object bufferOrName) {
        if (bufferOrName == NIL) throw LispError.wrongType("stringp", NIL);
        buffers.setCurrent(buffers.resolve(bufferOrName));
        return buffers.current();
    }

    /** Evaluate BODY, and then make the buffer current that is current now. */
    @Defun(properties = "lisp-indent-function 0")
    Object saveCurrentBuffer(Body body) {
        try (Restore current = buffers.select(buffers.current())) {
            return body.run();
        }
    }

    /** Evaluate BODY with BUFFER-OR-NAME current. */
    @Defmacro(properties = "lisp-indent-function 1")
    Object withCurrentBuffer(Object bufferOrName, Object... body) {
        return cons(
                lisp.intern("save-current-buffer"), cons(list(lisp.intern("set-buffer"), bufferOrName), list(body)));
    }

    /** Evaluate BODY, and then bring back the current buffer and its point. */
    @Defun(properties = "lisp-indent-function 0")
    Object saveExcursion(Body body) {
        try (Restore point = buffers.saveExcursion()) {
            return body.run();
        }
    }

    /** Evaluate BODY, and then bring back the current buffer's narrowing. */
    @Defun(properties = "lisp-indent-function 0")
    Object saveRestriction(Body body) {
        try (Restore narrowing = buffers.saveRestriction()) {
            return body.run();
        }
    }

    /** Hide all but the text from START to END from editing and display. */
    @Command(value = "r", keys = "C-x n n")
    void narrowToRegion(long start, long end) {
        buffers.current().narrow(start, end);
    }

    /** Undo narrowing, so that the whole buffer can be seen and edited. */
    @Command(keys = "C-x n w")
    void widen() {
        buffers.current().widen();
    }

    /** Return t if the current buffer is narrowed. */
    @Defun
    boolean bufferNarrowedP() {
        return buffers.current().isNarrowed();
    }

    /** Return t if BUFFER, or the current buffer, has changed since it was read or saved. */
    @Defun
    boolean bufferModifiedP(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).isModified();
    }

    /** Mark the current buffer as modified or not, as FLAG says. */
    @Defun({"set-buffer-modified-p", "restore-buffer-modified-p"})
    Object setBufferModifiedP(Object flag) {
        Buffer buffer = buffers.current();
        boolean changes = buffer.isModified() != (flag != NIL);
        buffer.contents().setModified(flag != NIL);
        if (changes && buffer.isTrue(Buffers.FILE_NAME) && !lisp.isTrue(EditPath.INHIBIT_HOOKS)) {
            if (flag != NIL) file.get().lockBuffer();
            else file.get().unlockBuffer();
        }
        return flag;
    }

    /** Return a number that grows with each change of BUFFER's text or properties. */
    @Defun
    long bufferModifiedTick(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).contents().tick();
    }

    /** Return what `buffer-modified-tick' was when BUFFER's characters last changed. */
    @Defun
    long bufferCharsModifiedTick(@Nullable Buffer buffer) {
        return buffers.orCurrent(buffer).contents().charsTick();
    }

    /** Signal an error if the buffer is read-only, unless the text at POSITION, or at point, is exempt. */
    @Defun
    void barfIfBufferReadOnly(@Nullable Long position) {
        editPath.checkWritable(
                buffers.current(), position == null ? buffers.current().point() : position);
    }

    /** End the current step of undo. */
    @Defun
    void undoBoundary() {
        undoRecorder.boundary(buffers.current());
    }

    /** Start recording changes for undo in BUFFER, or in the current buffer. */
    @Command
    void bufferEnableUndo(@Opt Object buffer) {
        Buffer target = buffers.resolve(buffer);
        if (target.value(UndoRecorder.UNDO_LIST) == T) target.setLocal(UndoRecorder.UNDO_LIST, NIL);
    }

    /** Forget and stop recording changes for undo in BUFFER, or in the current buffer. */
    @Command
    boolean bufferDisableUndo(@Opt Object buffer) {
        buffers.resolve(buffer).setLocal(UndoRecorder.UNDO_LIST, T);
        return true;
    }
}
