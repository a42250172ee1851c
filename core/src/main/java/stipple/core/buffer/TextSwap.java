package stipple.core.buffer;

import stipple.core.declare.Defun;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;

/** Exchanges the texts of two buffers. */
final class TextSwap {
    private final Buffers buffers;

    private record Saved(
            Rope text,
            PropertyRuns runs,
            BufferPlaces places,
            long begin,
            long end,
            boolean modified,
            boolean multibyte,
            Object undoList) {
        Saved(Buffer buffer) {
            this(
                    buffer.rope(),
                    buffer.contents().properties(),
                    new BufferPlaces(buffer),
                    buffer.begin(),
                    buffer.end(),
                    buffer.isModified(),
                    buffer.isMultibyte(),
                    buffer.value(UndoRecorder.UNDO_LIST));
        }

        void putTextIn(Buffer buffer) {
            buffer.mark().clear();
            buffer.contents().replace(1, buffer.size() + 1, text, runs, false);
            buffer.contents().setModified(modified);
            buffer.contents().multibyte = multibyte;
            buffer.setLocal(BufferEncoding.MULTIBYTE, multibyte);
            buffer.setLocal(UndoRecorder.UNDO_LIST, undoList);
            buffer.narrow(begin, end);
        }
    }

    TextSwap(Buffers buffers) {
        this.buffers = buffers;
    }

    /** Exchange the current buffer's text with BUFFER's, along with point, markers, overlays and undo records. */
    @Defun
    void bufferSwapText(Buffer buffer) {
        Buffer current = buffers.current();
        if (!buffer.isLive()) throw LispError.error("Cannot swap a dead buffer’s text");
        if (buffer == current) return;
        if (buffer.contents().views.size() > 1 || current.contents().views.size() > 1)
            throw LispError.error("Cannot swap indirect buffers’s text");
        Saved mine = new Saved(current);
        Saved theirs = new Saved(buffer);
        mine.putTextIn(buffer);
        theirs.putTextIn(current);
        mine.places().restore(buffer, position -> position);
        theirs.places().restore(current, position -> position);
    }
}
