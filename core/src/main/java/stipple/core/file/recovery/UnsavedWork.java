package stipple.core.file.recovery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferContents;
import stipple.core.buffer.ChangeListener;
import stipple.core.file.io.VisitedFile;
import stipple.core.text.Rope;

/** Follows one modified buffer's changes on the editor's thread, and hands them to whichever thread writes them. */
final class UnsavedWork implements ChangeListener {
    /** Past these, writing the whole text is cheaper than a journal. */
    private static final int MOST_EDITS = 20_000;

    private static final long MOST_EDITED_BYTES = 16 << 20;

    private final BufferContents contents;
    private final VisitedFile visited;
    private final AutoSaveFile file;
    private final String label;
    private final Consumer<UnsavedWork> onChange;
    private final Object writing = new Object();
    private Rope text;
    private @Nullable UnaryOperator<Rope> view;
    private @Nullable List<EditJournal.Edit> edits = new ArrayList<>();
    private long editedBytes;
    private boolean changed;

    /** @param label the visited file's absolute name, or else the buffer's name */
    UnsavedWork(Buffer buffer, AutoSaveFile file, String label, Consumer<UnsavedWork> onChange) {
        contents = buffer.contents();
        visited = VisitedFile.of(buffer);
        this.file = file;
        this.label = label;
        this.onChange = onChange;
        text = contents.rope();
        view = visited.view();
    }

    AutoSaveFile file() {
        return file;
    }

    String label() {
        return label;
    }

    @Override
    public synchronized void textChanged(long from, long oldEnd, long newEnd) {
        text = contents.rope();
        view = visited.view();
        if (edits != null && view == null && text.byteLength() > AutoSaveFile.LARGE && edits.size() < MOST_EDITS) {
            Rope inserted = text.slice(from - 1, newEnd - 1);
            edits.add(new EditJournal.Edit(from - 1, oldEnd - 1, inserted));
            editedBytes += inserted.byteLength();
            if (editedBytes > MOST_EDITED_BYTES) edits = null;
        } else {
            edits = null;
        }
        markChanged();
    }

    synchronized boolean isChanged() {
        return changed;
    }

    synchronized void markChanged() {
        if (!changed) onChange.accept(this);
        changed = true;
    }

    /** Writes what has changed; if {@code whole}, as plain text even for a large buffer. */
    void write(boolean whole) throws IOException {
        synchronized (writing) {
            Rope latest;
            UnaryOperator<Rope> toFileText;
            List<EditJournal.Edit> taken;
            synchronized (this) {
                latest = text;
                toFileText = view;
                taken = whole || view != null ? null : edits;
                edits = new ArrayList<>();
                editedBytes = 0;
                changed = false;
            }
            file.update(toFileText == null ? latest : toFileText.apply(latest), taken);
        }
    }
}
