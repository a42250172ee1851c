package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Contents;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextEncoder;

/**
 * What this editor has written under one auto-save name: a plain text, a journal, or both. It takes only a name that is
 * free, and touches only what it wrote.
 */
final class AutoSaveCopy {
    private final Path usual;
    private Path place;
    private @Nullable OwnedFile plain;
    private @Nullable OwnedFile journal;

    /** @param usual the name that it gets if that is free, and that is numbered otherwise */
    AutoSaveCopy(Path usual) {
        this.usual = usual;
        place = usual;
    }

    /** Takes over what an ended run left there. */
    static AutoSaveCopy adopt(Path place) {
        AutoSaveCopy copy = new AutoSaveCopy(place);
        if (exists(place)) copy.plain = OwnedFile.adopt(place);
        if (exists(AutoSaveNames.journalOf(place))) copy.journal = OwnedFile.adopt(AutoSaveNames.journalOf(place));
        return copy;
    }

    Path usual() {
        return usual;
    }

    Path place() {
        return place;
    }

    boolean hasJournal() {
        return journal != null;
    }

    /** Whether something has been written, and all of it is still there. */
    boolean isIntact() {
        return (plain != null || journal != null)
                && (plain == null ? !exists(place) : plain.isIntact())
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
        try (OwnedFile.Draft draft = needsPlain ? new OwnedFile.Draft(place) : claim()) {
            journal = draft.publish(AutoSaveNames.journalOf(place), contents);
        }
        Files.deleteIfExists(AutoSaveNames.keptBaseOf(place));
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
            Files.deleteIfExists(AutoSaveNames.keptBaseOf(place));
        }
        journal = null;
    }

    /** The draft for its own name, or if it has written nothing yet for the first that is free. */
    private OwnedFile.Draft claim() throws IOException {
        if (plain != null || journal != null) return new OwnedFile.Draft(place);
        for (int number = 1; number <= AutoSaveNames.MOST_NUMBERS; number++) {
            place = AutoSaveNames.numbered(usual, number);
            if (isTaken()) continue;
            try {
                OwnedFile.Draft draft = new OwnedFile.Draft(place);
                if (!isTaken()) return draft;
                draft.close();
            } catch (FileAlreadyExistsException anotherWasQuicker) {
                // The next number may be free.
            }
        }
        throw new IOException("Too many auto-save files");
    }

    private boolean isTaken() {
        return exists(place) || exists(AutoSaveNames.journalOf(place));
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }
}
