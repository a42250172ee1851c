package stipple.core.file.recovery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferContents;
import stipple.core.buffer.ChangeListener;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;

/** Follows one modified buffer's changes on the editor's thread, and hands them to whichever thread writes them. */
final class UnsavedWork implements ChangeListener {
    /** Past these, writing the whole text is cheaper than a journal. */
    private static final int MOST_EDITS = 20_000;

    private static final long MOST_EDITED_BYTES = 16 << 20;

    private final Buffer buffer;
    private final StyledFiles styledFiles;
    private final BufferContents contents;
    private final VisitedFile visited;
    private final AutoSaveFile file;
    private final String label;
    private final Runnable onChange;
    private final Object writing = new Object();
    private Rope text;
    private @Nullable UnaryOperator<Rope> view;
    private @Nullable List<EditJournal.Edit> edits = new ArrayList<>();
    private long editedBytes;
    private boolean changed;
    /** Null until the buffer has colours to keep. */
    private @Nullable BiFunction<Rope, PropertyRuns, Rope> colorEncoder;

    /** @param label the visited file's absolute name, or else % and the buffer's name */
    UnsavedWork(Buffer buffer, AutoSaveFile file, String label, StyledFiles styledFiles, Runnable onChange) {
        this.buffer = buffer;
        this.styledFiles = styledFiles;
        contents = buffer.contents();
        visited = VisitedFile.of(buffer);
        this.file = file;
        this.label = label;
        this.onChange = onChange;
        text = contents.rope();
        view = viewAfterChange(1, buffer.size() + 1);
    }

    /** What turns the text as it is now into that of the auto-save file; null if they are the same. */
    private @Nullable UnaryOperator<Rope> viewAfterChange(long from, long to) {
        if (visited.view() != null) return visited.view();
        if (colorEncoder == null) {
            String name = VisitedFile.nameOf(buffer);
            if (!StyledFiles.isStyled(name) && !styledFiles.isPainted(buffer, from, to)) return null;
            colorEncoder = styledFiles.autoSaveEncoder(name);
        }
        BiFunction<Rope, PropertyRuns, Rope> encoder = colorEncoder;
        PropertyRuns properties = contents.properties();
        return plain -> encoder.apply(plain, properties);
    }

    @Override
    public synchronized void propertiesChanged(long from, long to) {
        view = viewAfterChange(from, to);
        if (colorEncoder == null) return;
        edits = null;
        markChanged();
    }

    AutoSaveFile file() {
        return file;
    }

    String label() {
        return label;
    }

    /** What messages call it. */
    String shownName() {
        return label.startsWith("%") ? label.substring(1) : FileNames.fileNameNondirectory(label);
    }

    @Override
    public synchronized void textChanged(long from, long oldEnd, long newEnd) {
        text = contents.rope();
        view = viewAfterChange(from, newEnd);
        if (edits != null && view == null && text.byteLength() > VisitedFile.LARGE && edits.size() < MOST_EDITS) {
            Rope inserted = text.slice(from - 1, newEnd - 1);
            edits.add(new EditJournal.Edit(from - 1, oldEnd - 1, inserted));
            editedBytes += inserted.byteLength();
            if (editedBytes > MOST_EDITED_BYTES) edits = null;
        } else {
            edits = null;
        }
        markChanged();
    }

    boolean needsWriting() {
        return isChanged() || !file.isSound();
    }

    private synchronized boolean isChanged() {
        return changed;
    }

    synchronized void markChanged() {
        changed = true;
        onChange.run();
    }

    /** Writes what has changed; if {@code plain}, as plain text even for a large buffer. */
    void write(boolean plain) throws IOException {
        synchronized (writing) {
            Rope latest;
            UnaryOperator<Rope> toFileText;
            List<EditJournal.Edit> taken;
            synchronized (this) {
                latest = text;
                toFileText = view;
                taken = view != null ? null : edits;
                edits = view != null ? null : new ArrayList<>();
                editedBytes = 0;
                changed = false;
            }
            Rope fileText = toFileText == null ? latest : toFileText.apply(latest);
            // The journal goes first even so: it is quick, and may fit where the whole text does not.
            try {
                file.update(fileText, taken);
                if (plain) file.flatten(fileText);
            } catch (LispError goneFromDisk) {
                throw new IOException("part of its text has changed on disk", goneFromDisk);
            }
        }
    }
}
