package stipple.core.file.recovery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;

/**
 * Keeps one buffer's unsaved work on disk, in the best place that can be written: the whole text, or for a large buffer
 * a journal of its changes. Any thread may write it, one at a time.
 */
final class AutoSaveFile {
    private final List<String> places;
    private final PrivateFolders folders;
    private final FileSystem disk;
    /** The current copy, and outdated ones that could not be deleted yet. */
    private final List<AutoSaveCopy> copies = new ArrayList<>();

    private volatile @Nullable AutoSaveCopy current;
    private volatile @Nullable Origin origin;
    /** The file's version if its text is on disk. Such a text is too large to write whole, whatever becomes of the file. */
    private final @Nullable Origin storedOrigin;

    /** Whether the next edits continue from the stored origin, or from the journal that starts from it. */
    private boolean followsStoredOrigin;

    /** The text of the plain file, if a journal can start from it. */
    private EditJournal.@Nullable Base plainBase;
    /** Whether changes have failed to reach the current copy. */
    private boolean behind;

    private boolean closed;

    /** The version of the visited file that the buffer's changes start from. */
    static final class Origin {
        private final FileSystem disk;
        private final String file;
        private final FileStamp stamp;
        private final String coding;
        private final Rope text;
        private final Object statusChange;

        Origin(FileSystem disk, String file, FileStamp stamp, String coding, Rope text) {
            this.disk = disk;
            this.file = file;
            this.stamp = stamp;
            this.coding = coding;
            this.text = text;
            statusChange = statusChange();
        }

        boolean isOnDisk() {
            return disk.stamp(file).equals(stamp) && statusChange().equals(statusChange);
        }

        /** No program can put this time back, as some do with the time of modification. */
        private Object statusChange() {
            try {
                return disk.status(file).changed();
            } catch (IOException unreachable) {
                return FileStamp.MISSING;
            }
        }
    }

    @FunctionalInterface
    private interface Writing {
        void to(AutoSaveCopy copy) throws IOException;
    }

    /**
     * @param places where it may go, the best first
     * @param text the buffer's text now
     */
    AutoSaveFile(List<String> places, PrivateFolders folders, @Nullable Origin origin, Rope text) {
        this.places = places;
        this.folders = folders;
        storedOrigin = origin != null && origin.text.isStored() ? origin : null;
        boolean isAtOrigin = origin != null && origin.text == text;
        this.origin = isAtOrigin && storedOrigin == null ? origin : null;
        followsStoredOrigin = isAtOrigin && storedOrigin != null;
        disk = folders.disk();
    }

    /** Where it has been written, or null. */
    @Nullable
    String place() {
        AutoSaveCopy copy = current;
        return copy == null ? null : copy.place();
    }

    /** Whether what was written is of use only while the visited file stays as it is. */
    boolean dependsOnVisitedFile() {
        return origin != null && current != null;
    }

    /** Whether the text that it was last given can be recovered from what is on disk now. */
    synchronized boolean isSound() {
        AutoSaveCopy copy = current;
        Origin start = origin;
        return closed || (!behind && (copy == null || (copy.isIntact() && (start == null || start.isOnDisk()))));
    }

    /**
     * Brings it up to the text.
     *
     * @param edits the changes since the last call, or null if they are not known
     */
    synchronized void update(Rope text, @Nullable List<EditJournal.Edit> edits) throws IOException {
        if (closed) return;
        if (storedOrigin != null && text.isStored()) {
            updateStored(storedOrigin, text, followsStoredOrigin && isSound() ? edits : null);
            return;
        }
        boolean large = text.byteLength() > VisitedFile.LARGE;
        boolean continues = large && isSound() && !followsStoredOrigin;
        followsStoredOrigin = false;
        behind = true;
        if (!(continues && edits != null && journaled(edits))) {
            origin = null;
            if (large && text.hasRawBytes()) {
                write(copy -> copy.writeJournal(EditJournal.Base.EMPTY, EditJournal.insertionOf(text)));
            } else {
                writePlain(text);
            }
        }
        behind = false;
    }

    /** Replaces a journal by the plain text, which was the last to be given. If that fails, the journal stays. */
    synchronized void flatten(Rope text) throws IOException {
        AutoSaveCopy copy = current;
        if (!closed && copy != null && copy.hasJournal() && !followsStoredOrigin) writePlain(text);
    }

    /** Makes the next update replace what an ended run left there, if that has the best name. Says whether it will. */
    synchronized boolean adopt(String place) {
        if (!place.equals(places.get(0))) return false;
        copies.add(0, AutoSaveCopy.adopt(disk, place));
        if (current != null) behind = true;
        return true;
    }

    /** Gives the action the place that it was written to, unless it is closed or still unwritten. */
    synchronized void whileOpen(Consumer<String> action) {
        String place = place();
        if (!closed && place != null) action.accept(place);
    }

    /** Writes no more. */
    synchronized void close() {
        closed = true;
    }

    /** Deletes what was written, and writes no more. */
    synchronized void discard() throws IOException {
        close();
        AutoSaveCopy copy = current;
        if (copy == null) return;
        deleteOutdated();
        copy.delete();
    }

    private void updateStored(Origin start, Rope text, @Nullable List<EditJournal.Edit> edits) throws IOException {
        behind = true;
        followsStoredOrigin = true;
        if (edits == null || !appended(edits)) {
            EditJournal.Base base = EditJournal.Base.of(EditJournal.Source.FILE, start.coding, start.text);
            try {
                List<EditJournal.Edit> all =
                        edits != null && current == null ? edits : EditJournal.between(start.text, text, false);
                write(copy -> copy.writeJournal(base, all));
            } catch (LispError goneFromDisk) {
                write(copy -> copy.writeJournal(base.unmatchable(), EditJournal.between(start.text, text, true)));
            }
        }
        behind = false;
    }

    private boolean appended(List<EditJournal.Edit> edits) {
        AutoSaveCopy copy = current;
        try {
            if (copy != null) copy.append(edits);
            return copy != null;
        } catch (IOException | LispError notThisWay) {
            return false;
        }
    }

    /** Says whether the edits could be written as a journal. */
    private boolean journaled(List<EditJournal.Edit> edits) {
        AutoSaveCopy copy = current;
        Origin start = origin;
        try {
            if (copy != null && copy.hasJournal()) {
                copy.append(edits);
            } else if (copy != null && plainBase != null) {
                copy.writeJournal(plainBase, edits);
            } else if (copy == null && start != null && start.isOnDisk()) {
                EditJournal.Base base = EditJournal.Base.of(EditJournal.Source.FILE, start.coding, start.text);
                write(first -> first.writeJournal(base, edits));
            } else {
                return false;
            }
            return true;
        } catch (IOException notHere) {
            return false;
        }
    }

    private void writePlain(Rope text) throws IOException {
        write(copy -> copy.writePlain(text));
        origin = null;
        // Raw bytes that stand side by side may be read back as one character.
        plainBase = text.byteLength() > VisitedFile.LARGE && !text.hasRawBytes()
                ? EditJournal.Base.of(EditJournal.Source.AUTO_SAVE, "utf-8-unix", text)
                : null;
    }

    private void write(Writing writing) throws IOException {
        IOException firstFailure = null;
        for (String usual : places) {
            try {
                folders.prepareFor(usual);
                AutoSaveCopy copy = copyAt(usual);
                writing.to(copy);
                if (!copies.contains(copy)) copies.add(copy);
                current = copy;
                deleteOutdated();
                return;
            } catch (IOException e) {
                if (firstFailure == null) firstFailure = e;
            }
        }
        throw Objects.requireNonNull(firstFailure);
    }

    private AutoSaveCopy copyAt(String usual) {
        for (AutoSaveCopy copy : List.copyOf(copies)) {
            if (!copy.usual().equals(usual)) continue;
            if (copy.isIntact()) return copy;
            // What is left of it is of no use, and its name may be about to be taken again.
            delete(copy);
        }
        return new AutoSaveCopy(disk, usual);
    }

    private void deleteOutdated() {
        for (AutoSaveCopy copy : List.copyOf(copies)) if (copy != current) delete(copy);
    }

    private void delete(AutoSaveCopy copy) {
        try {
            copy.delete();
            copies.remove(copy);
        } catch (IOException readOnlyForNow) {
            // The next write tries again.
        }
    }
}
