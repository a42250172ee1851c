package stipple.core.file.io;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileStamp;
import stipple.core.text.Rope;

/** What a buffer knows of the file that it visits. */
public final class VisitedFile {
    /** A text of more bytes than this is auto-saved as a journal of its changes. */
    public static final long LARGE = 1 << 20;

    private static final int ENDING_CHARACTERS = 3;

    private @Nullable FileStamp stamp;
    private @Nullable Rope text;
    private @Nullable UnaryOperator<Rope> view;
    private boolean partial;
    private boolean reading;
    private boolean uncompressed;

    public static VisitedFile of(Buffer buffer) {
        return Objects.requireNonNullElse(buffer.base(), buffer)
                .attachment(VisitedFile.class, unused -> new VisitedFile());
    }

    /** The name of the buffer's file, or null. */
    public static @Nullable String nameOf(Buffer buffer) {
        return buffer.value(Buffers.FILE_NAME) instanceof LispString name ? name.toString() : null;
    }

    /** The version that was last read or written; null if that is not known. */
    public @Nullable FileStamp stamp() {
        return stamp;
    }

    /** Records the version on disk, with the text that it holds if that is known. */
    public void setStamp(@Nullable FileStamp newStamp, @Nullable Rope newText) {
        stamp = newStamp;
        text = newText;
    }

    /** Whether the file's recorded version holds this very text. */
    public boolean holds(Rope candidate) {
        return candidate == text;
    }

    /** The text of the file's recorded version, if that is known. */
    public @Nullable Rope text() {
        return text;
    }

    /** Whether the text ends with the same characters as the last line of the file's recorded version. */
    public boolean endsLike(Rope candidate) {
        if (text == null) return false;
        long length = Math.min(ENDING_CHARACTERS, text.length() - text.lineStart(text.length()));
        return length > 0
                && length <= candidate.length()
                && ending(text, length).equals(ending(candidate, length));
    }

    private static String ending(Rope rope, long length) {
        return rope.slice(rope.length() - length, rope.length()).toString();
    }

    /** If the buffer shows its file in another form, such as a hex dump, what turns that back into text, on any thread. */
    public @Nullable UnaryOperator<Rope> view() {
        return view;
    }

    public void setView(@Nullable UnaryOperator<Rope> toFileText) {
        view = toFileText;
    }

    /** Whether the buffer has only the start of the file. */
    public boolean isPartial() {
        return partial;
    }

    public void setPartial(boolean value) {
        partial = value;
    }

    /** Signals an error if the buffer has only the start of the file. */
    public void checkWhole(Buffer buffer) {
        if (partial)
            throw LispError.userError("Only part of " + buffer.name() + " is loaded; M-x revert-buffer loads it all");
    }

    boolean isReading() {
        return reading;
    }

    /** Until the result is closed, changes come from the file, and so neither lock it nor ask about it. */
    public Restore reading() {
        reading = true;
        return () -> reading = false;
    }

    /** Whether the file is plain text although it is named as a compressed one. */
    boolean isUncompressed() {
        return uncompressed;
    }

    void setUncompressed(boolean value) {
        uncompressed = value;
    }
}
