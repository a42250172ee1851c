package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Contents;
import stipple.core.os.FileSystem;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/**
 * What this editor has written under one auto-save name: a plain text, a journal, or both. It takes only a name that is
 * free, and touches only what it wrote.
 */
final class AutoSaveCopy {
    private final String usual;
    private final FileSystem disk;
    private String place;
    private @Nullable OwnedFile plain;
    private @Nullable OwnedFile journal;

    /** @param usual the name that it gets if that is free, and that is numbered otherwise */
    AutoSaveCopy(FileSystem disk, String usual) {
        this.disk = disk;
        this.usual = usual;
        place = usual;
    }

    /** Takes over what an ended run left there. */
    static AutoSaveCopy adopt(FileSystem disk, String place) {
        AutoSaveCopy copy = new AutoSaveCopy(disk, place);
        if (disk.isTaken(place)) copy.plain = OwnedFile.adopt(disk, place);
        if (disk.isTaken(AutoSaveNames.journalOf(place)))
            copy.journal = OwnedFile.adopt(disk, AutoSaveNames.journalOf(place));
        return copy;
    }

    String usual() {
        return usual;
    }

    String place() {
        return place;
    }

    boolean hasJournal() {
        return journal != null;
    }

    /** Whether something has been written, and all of it is still there. */
    boolean isIntact() {
        return (plain != null || journal != null)
                && (plain == null ? !disk.isTaken(place) : plain.isIntact())
                && (journal == null || journal.isIntact());
    }

    void writePlain(Rope text) throws IOException {
        try (OwnedFile.Draft draft = claim()) {
            plain = draft.publish(place, out -> TextEncoder.write(text, Coding.UTF_8_UNIX, out));
        }
        deleteJournal();
    }

    void writeJournal(EditJournal.Base base, List<EditJournal.Edit> edits) throws IOException {
        Contents contents = out -> EditJournal.write(base, edits, out);
        boolean needsPlain = base.source() == EditJournal.Source.AUTO_SAVE;
        try (OwnedFile.Draft draft = needsPlain ? new OwnedFile.Draft(disk, place) : claim()) {
            journal = draft.publish(AutoSaveNames.journalOf(place), contents);
        }
        disk.delete(AutoSaveNames.keptBaseOf(place));
        if (!needsPlain) deletePlain();
    }

    void append(List<EditJournal.Edit> edits) throws IOException {
        if (journal != null) journal.append(EditJournal.records(edits));
    }

    void delete() throws IOException {
        deleteJournal();
        deletePlain();
    }

    private void deletePlain() throws IOException {
        if (plain != null) plain.delete();
        plain = null;
    }

    private void deleteJournal() throws IOException {
        if (journal != null && journal.isIntact()) {
            journal.delete();
            disk.delete(AutoSaveNames.keptBaseOf(place));
        }
        journal = null;
    }

    /** The draft for its own name, or if it has written nothing yet for the first that is free. */
    private OwnedFile.Draft claim() throws IOException {
        if (plain != null || journal != null) return new OwnedFile.Draft(disk, place);
        for (int number = 1; number <= AutoSaveNames.MOST_NUMBERS; number++) {
            place = AutoSaveNames.numbered(usual, number);
            if (isTaken()) continue;
            try {
                OwnedFile.Draft draft = new OwnedFile.Draft(disk, place);
                if (!isTaken()) return draft;
                draft.close();
            } catch (FileAlreadyExistsException anotherWasQuicker) {
                // The next number may be free.
            }
        }
        throw new IOException("Too many auto-save files");
    }

    private boolean isTaken() {
        return disk.isTaken(place) || disk.isTaken(AutoSaveNames.journalOf(place));
    }
}
