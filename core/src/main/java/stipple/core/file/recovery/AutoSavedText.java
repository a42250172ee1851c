package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.local.NativePaths;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** Reads auto-saved work, which for a journal means finding the very text that it starts from. */
final class AutoSavedText {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileReading reading;
    private final AutoSaveNames autoSaveNames;
    private final Lazy<AutoSaves> autoSaves;

    /** @param doubt why the text may not be the whole work, or null. Its files are then to be kept. */
    record Result(Rope text, @Nullable String doubt) {}

    AutoSavedText(
            Lisp lisp, Buffers buffers, FileReading reading, AutoSaveNames autoSaveNames, Lazy<AutoSaves> autoSaves) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.reading = reading;
        this.autoSaveNames = autoSaveNames;
        this.autoSaves = autoSaves;
    }

    /** The work at the place, which is on the file that the buffer visits, if on any. */
    Result read(Path place, String file, Buffer buffer) {
        Path journal = AutoSaveNames.journalOf(place);
        if (!Files.isRegularFile(journal)) return new Result(plain(place), null);
        boolean plainIsNewer =
                FileStamp.of(place).nanoseconds() > FileStamp.of(journal).nanoseconds();
        try {
            EditJournal.Base base = EditJournal.baseOf(journal);
            boolean onPlain = base.source() == EditJournal.Source.AUTO_SAVE;
            if (plainIsNewer && !onPlain) return new Result(plain(place), null);
            String source = onPlain ? NativePaths.nameOf(place) : file;
            Rope start = switch (base.source()) {
                case EMPTY -> Rope.empty();
                case AUTO_SAVE -> baseIn(source, base);
                case FILE -> visitedBase(place, file, buffer, base);
            };
            if (start == null && plainIsNewer)
                return new Result(plain(place), "its journal is for another version, and was left out");
            if (start == null) throw new IOException("The journal is for another version of " + source);
            boolean unverified = base.stamp() != null && !base.stamp().equals(FileStamp.of(NativePaths.of(source)));
            return new Result(
                    EditJournal.replay(journal, start, lisp::pollQuit),
                    unverified ? "check it, as its old journal cannot tell if the file has changed" : null);
        } catch (IOException e) {
            throw FileErrors.of("Recovering", e, NativePaths.nameOf(journal));
        }
    }

    /** The version of the buffer's file that it last read or wrote is gone. Keep it for the journals that need it. */
    @Defun("internal--keep-journal-base")
    void keepJournalBase() {
        Buffer buffer = buffers.current();
        String file = VisitedFile.nameOf(buffer);
        Rope former = VisitedFile.of(buffer).text();
        if (file == null || former == null) return;
        for (Path place : autoSaveNames.takenPlaces(file, AutoSaveNames.NEAR_NUMBERS)) {
            Path journal = AutoSaveNames.journalOf(place);
            if (!Files.isRegularFile(journal)
                    || !Files.isReadable(journal)
                    || !autoSaveNames.folders().trusts(place)
                    || Files.exists(AutoSaveNames.keptBaseOf(place))
                    || autoSaves.get().places().contains(place)) continue;
            try {
                keep(former, EditJournal.baseOf(journal), AutoSaveNames.keptBaseOf(place));
            } catch (IOException e) {
                lisp.message("Cannot keep the text that " + NativePaths.nameOf(journal) + " applies to: "
                        + FileErrors.reason(e));
            }
        }
    }

    private static void keep(Rope former, EditJournal.Base base, Path name) throws IOException {
        Rope start = base.source() == EditJournal.Source.FILE && base.stamp() == null ? base.within(former) : null;
        if (start == null) return;
        try (OwnedFile.Draft draft = new OwnedFile.Draft(name)) {
            draft.publish(name, out -> EditJournal.write(EditJournal.Base.EMPTY, EditJournal.insertionOf(start), out));
        }
    }

    private @Nullable Rope visitedBase(Path place, String file, Buffer buffer, EditJournal.Base base)
            throws IOException {
        VisitedFile visited = VisitedFile.of(buffer);
        // A second copy of a huge text might not fit in memory, so the one that is here goes first.
        Rope known = base.stamp() == null || base.stamp().equals(visited.stamp()) ? visited.text() : null;
        Rope start = known == null ? null : base.within(known);
        if (start == null) start = baseIn(file, base);
        if (start != null || base.stamp() != null) return start;
        Path kept = AutoSaveNames.keptBaseOf(place);
        if (Files.isRegularFile(kept)) start = base.within(EditJournal.replay(kept, Rope.empty(), lisp::pollQuit));
        return start != null ? start : baseIn(file + "~", base);
    }

    private @Nullable Rope baseIn(String file, EditJournal.Base base) {
        Path path = NativePaths.of(file);
        if (!Files.isRegularFile(path)) return null;
        if (base.stamp() != null && base.stamp().size() != FileStamp.of(path).size()) return null;
        for (Coding coding : List.of(CodingSystems.of(lisp.intern(base.coding())), Coding.UNDECIDED)) {
            Rope start = base.within(reading.read(file, coding).text());
            if (start != null) return start;
        }
        return null;
    }

    private Rope plain(Path place) {
        return reading.read(NativePaths.nameOf(place), Coding.UTF_8_UNIX).text();
    }
}
