package stipple.core.file.recovery;

import java.io.IOException;
import java.nio.file.AccessMode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.JournalBases;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** Reads auto-saved work, which for a journal means finding the very text that it starts from. */
@Adapter
final class AutoSavedText implements JournalBases {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileReading reading;
    private final AutoSaveNames autoSaveNames;
    private final Lazy<AutoSaves> autoSaves;
    private final FileSystems files;
    private final FileSystem disk;

    /** @param doubt why the text may not be the whole work, or null. Its files are then to be kept. */
    record Result(Rope text, @Nullable String doubt) {}

    AutoSavedText(
            Lisp lisp,
            Buffers buffers,
            FileReading reading,
            AutoSaveNames autoSaveNames,
            Lazy<AutoSaves> autoSaves,
            FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.reading = reading;
        this.autoSaveNames = autoSaveNames;
        this.autoSaves = autoSaves;
        this.files = files;
        disk = autoSaveNames.disk();
    }

    /** The work at the place, which is on the file that the buffer visits, if on any. */
    Result read(String place, String file, Buffer buffer) {
        String journal = AutoSaveNames.journalOf(place);
        if (!disk.isRegular(journal)) return new Result(plain(place), null);
        boolean plainIsNewer =
                disk.stamp(place).nanoseconds() > disk.stamp(journal).nanoseconds();
        try {
            EditJournal.Base base = EditJournal.baseOf(disk, journal);
            boolean onPlain = base.source() == EditJournal.Source.AUTO_SAVE;
            if (plainIsNewer && !onPlain) return new Result(plain(place), null);
            String source = onPlain ? place : file;
            Rope start = switch (base.source()) {
                case EMPTY -> Rope.empty();
                case AUTO_SAVE -> baseIn(source, base);
                case FILE -> visitedBase(place, file, buffer, base);
            };
            if (start == null && plainIsNewer)
                return new Result(plain(place), "its journal is for another version, and was left out");
            if (start == null)
                throw new IOException("The journal is for another version of " + source
                        + (onPlain ? "" : "; M-x list-unsaved-edits shows its edits"));
            boolean unverified = base.stamp() != null && !base.stamp().equals(files.stamp(source));
            return new Result(
                    EditJournal.replay(disk, journal, start, reading.overflow(), lisp::pollQuit),
                    unverified ? "check it, as its old journal cannot tell if the file has changed" : null);
        } catch (IOException e) {
            throw FileErrors.of("Recovering", e, journal);
        }
    }

    @Override
    public void keepJournalBase() {
        Buffer buffer = buffers.current();
        String file = VisitedFile.nameOf(buffer);
        Rope former = VisitedFile.of(buffer).text();
        if (file == null || former == null) return;
        for (String place : autoSaveNames.takenPlaces(file, AutoSaveNames.NEAR_NUMBERS)) {
            String journal = AutoSaveNames.journalOf(place);
            if (!disk.isRegular(journal)
                    || !disk.permits(journal, AccessMode.READ)
                    || !autoSaveNames.folders().trusts(place)
                    || disk.exists(AutoSaveNames.keptBaseOf(place))
                    || autoSaves.get().places().contains(place)) continue;
            try {
                EditJournal.Base base = EditJournal.baseOf(disk, journal);
                // A huge file that has only grown is not worth a copy.
                if (!former.isStored() || base.within(buffer.rope()) == null)
                    keep(former, base, AutoSaveNames.keptBaseOf(place));
            } catch (LispError goneFromDisk) {
                lisp.message("Cannot keep the text that " + journal + " applies to: " + goneFromDisk.message(lisp));
            } catch (IOException e) {
                lisp.message("Cannot keep the text that " + journal + " applies to: " + FileErrors.reason(e));
            }
        }
    }

    private void keep(Rope former, EditJournal.Base base, String name) throws IOException {
        Rope start = base.source() == EditJournal.Source.FILE && base.stamp() == null ? base.within(former) : null;
        if (start == null) return;
        try (OwnedFile.Draft draft = new OwnedFile.Draft(disk, name)) {
            draft.publish(name, out -> EditJournal.write(EditJournal.Base.EMPTY, EditJournal.insertionOf(start), out));
        }
    }

    private @Nullable Rope visitedBase(String place, String file, Buffer buffer, EditJournal.Base base)
            throws IOException {
        VisitedFile visited = VisitedFile.of(buffer);
        // A second copy of a huge text might not fit in memory, so the one that is here goes first.
        Rope known = base.stamp() == null || base.stamp().equals(visited.stamp()) ? visited.text() : null;
        // If it is read from the file, though, it is only as good as the file is now.
        if (known != null && known.isStored() && !files.stamp(file).equals(visited.stamp())) known = null;
        Rope start = known == null ? null : base.within(known);
        if (start == null) start = baseIn(file, base);
        if (start != null || base.stamp() != null) return start;
        String kept = AutoSaveNames.keptBaseOf(place);
        if (disk.isRegular(kept))
            start = base.within(EditJournal.replay(disk, kept, Rope.empty(), reading.overflow(), lisp::pollQuit));
        if (start == null) start = baseIn(file + "~", base);
        return start != null ? start : rotatedBase(file, base);
    }

    /** A log that has been rotated has a name such as NAME.1 or NAME-20240131. */
    private @Nullable Rope rotatedBase(String file, EditJournal.Base base) throws IOException {
        String folder = FileNames.parentOf(file);
        if (!files.isDirectory(folder) || !files.permits(folder, AccessMode.READ)) return null;
        for (DirectoryEntry entry : files.list(folder, lisp::pollQuit)) {
            String other = folder + entry.name();
            if (!other.startsWith(file)
                    || !other.substring(file.length()).matches("[-._][-._0-9]+")
                    || files.stamp(other).size() < base.characters()
                    || !files.permits(other, AccessMode.READ)) continue;
            Rope start = baseIn(other, base);
            if (start != null) return start;
        }
        return null;
    }

    private @Nullable Rope baseIn(String file, EditJournal.Base base) {
        if (!files.isRegular(file)) return null;
        if (base.stamp() != null && base.stamp().size() != files.stamp(file).size()) return null;
        for (Coding coding : List.of(CodingSystems.of(lisp.intern(base.coding())), Coding.UNDECIDED)) {
            Rope start = base.within(reading.read(file, coding).text());
            if (start != null) return start;
        }
        return null;
    }

    private Rope plain(String place) {
        return reading.read(place, Coding.UTF_8_UNIX).text();
    }
}
