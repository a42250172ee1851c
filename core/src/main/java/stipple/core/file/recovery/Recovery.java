package stipple.core.file.recovery;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileLoad;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.FileStamp;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileErrors;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.file.system.NativePaths;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.Restore;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/** Brings back the work that a crash or a lost connection left in auto-save files. */
public final class Recovery {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final AutoSaveNames autoSaveNames;

    Recovery(Lisp lisp, Buffers buffers, FileNames names, AutoSaveNames autoSaveNames) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.autoSaveNames = autoSaveNames;
    }

    /** Tells the user if the file has work to recover, and says whether it has. */
    public boolean announceWork(String file) {
        boolean found = hasWork(file);
        String news = interruptedSave(file) == null
                ? " has auto save data; consider"
                : " may be half-written, as a save was cut short; use";
        if (found) lisp.message(FileNames.fileNameNondirectory(file) + news + " M-x recover-this-file");
        return found;
    }

    /** Whether there is work on the file that is newer than the file, or a save of it was cut short. */
    private boolean hasWork(String file) {
        if (interruptedSave(file) != null) return true;
        Path place = newestPlace(file, null);
        return place != null
                && writtenAt(place) >= FileStamp.of(names.path(file)).nanoseconds();
    }

    /** Bring back the auto-saved work on the current buffer's file. */
    @Command
    void recoverThisFile() {
        String file = VisitedFile.nameOf(buffers.current());
        if (file == null) throw LispError.userError("This buffer is not visiting a file");
        recoverFile(file);
    }

    /** Visit FILE with the text that was auto-saved for it, after one question. Save the buffer to keep that text. */
    @Command("FRecover file: ")
    void recoverFile(String file) {
        String name = names.expand(file);
        Buffer visiting = lisp.service(VisitedFiles.class).findBufferVisiting(name, NIL);
        Path place = newestPlace(name, visiting == null ? null : autoSaves().placeOf(visiting));
        if (place == null) place = newestPlace(name, null);
        if (place == null)
            throw LispError.userError("There is no auto-save file for " + names.abbreviateFileName(name));
        String age = hasWork(name) ? "" : ", which is older than the file";
        if (lisp.call("yes-or-no-p", "Recover auto save file " + NativePaths.nameOf(place) + age + "? ") == NIL)
            throw LispError.userError("Recover-file canceled");
        recover(place, name);
        for (String list : endedSessions()) if (workIn(list).isEmpty()) lisp.call("delete-file", list);
    }

    /** Bring back all the unsaved work of the sessions that did not end normally, after one question. */
    @Command
    void recoverSession() {
        List<String> lists = endedSessions();
        Map<Path, String> entries = new LinkedHashMap<>();
        for (String list : lists) entries.putAll(workIn(list));
        if (entries.isEmpty()) throw LispError.userError("No previous sessions to recover");
        List<String> shown = new ArrayList<>();
        for (String label : entries.values())
            shown.add(isFile(label) ? FileNames.fileNameNondirectory(label) : label.substring(1));
        if (lisp.call("yes-or-no-p", "Recover " + String.join(", ", shown) + "? ") == NIL) return;
        List<String> failures = new ArrayList<>();
        for (Map.Entry<Path, String> entry : entries.entrySet()) {
            try {
                recover(entry.getKey(), entry.getValue());
            } catch (LispError error) {
                if (!error.is(lisp, "error")) throw error;
                failures.add(error.message(lisp));
            }
        }
        if (!failures.isEmpty()) throw LispError.error(String.join("; ", failures));
        for (String list : lists) lisp.call("delete-file", list);
        lisp.message("Recovered " + entries.size() + (entries.size() == 1 ? " buffer" : " buffers"));
    }

    /** The entries of a session's list that have not been recovered or saved since. */
    private Map<Path, String> workIn(String list) {
        Map<Path, String> entries = SessionList.read(read(list, Coding.UTF_8_UNIX));
        Set<Path> ours = autoSaves().places();
        Map<Path, String> left = new LinkedHashMap<>();
        entries.forEach((listed, label) -> {
            Path place = ours.contains(listed) ? AutoSaveFile.setAside(listed) : listed;
            if (writtenAt(place) != Long.MIN_VALUE && (!isFile(label) || hasWork(label))) left.put(place, label);
        });
        return left;
    }

    private void recover(Path place, String label) {
        boolean wasSaving = isFile(label) && place.equals(interruptedSave(label));
        TextDecoder.Decoded saved = wasSaving ? readInterruptedSave(place, label) : null;

        Buffer buffer = isFile(label)
                ? buffers.resolve(lisp.call("find-file-noselect", label, T))
                : bufferNamed(label.substring(1));
        Rope text = saved != null ? saved.text() : textIn(place, label, buffer);
        lisp.call("switch-to-buffer", buffer);
        // The recovered files stay until the buffer has an auto-save file of its own, so a second crash loses nothing.
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.widen();
            lisp.service(FileReading.class).replaceText(buffer, text);
        }
        buffer.contents().setModified(true);
        if (saved != null) {
            buffer.setLocal(
                    CodingSystems.BUFFER_CODING, lisp.intern(saved.coding().name()));
        } else if (autoSaves().secure(buffer)) {
            Path own = autoSaves().placeOf(buffer);
            FileErrors.attempt(
                    "Removing recovered file",
                    () -> AutoSaveFile.delete(place.equals(own) ? AutoSaveFile.setAside(place) : place),
                    NativePaths.nameOf(place));
        }
        lisp.message("Recovered " + buffer.name() + "; save it to keep this text");
    }

    private Buffer bufferNamed(String name) {
        Buffer existing = buffers.find(name);
        return existing != null && !existing.isModified() && !existing.isTrue(Buffers.FILE_NAME)
                ? existing
                : buffers.generate(name);
    }

    private TextDecoder.Decoded readInterruptedSave(Path place, String file) {
        try (FileLoad load = FileLoad.open(place, FileLoad.Request.whole(Coding.UNDECIDED, file.endsWith(".gz")))) {
            return load.finish(lisp);
        } catch (IOException e) {
            throw FileErrors.of("Recovering", e, NativePaths.nameOf(place));
        }
    }

    private Rope textIn(Path place, String label, Buffer buffer) {
        Path journal = EditJournal.beside(place);
        String name = NativePaths.nameOf(place);
        if (!Files.exists(journal)
                || FileStamp.of(journal).nanoseconds() < FileStamp.of(place).nanoseconds())
            return read(name, Coding.UTF_8_UNIX);
        try {
            EditJournal.Base base = EditJournal.baseOf(journal);
            VisitedFile visited = VisitedFile.of(buffer);
            // A second copy of a huge text might not fit in memory.
            if (base.isVisitedFile()
                    && base.stamp().equals(visited.stamp())
                    && visited.holds(buffer.rope())
                    && buffer.size() == base.characters()) return EditJournal.replay(journal, buffer.rope());
            String source = base.isVisitedFile() ? label : name;
            // Touching or copying a file changes its time but not its text.
            if (FileStamp.of(names.path(source)).size() == base.stamp().size()) {
                Rope start = read(source, CodingSystems.of(lisp.intern(base.coding())));
                if (start.length() != base.characters()) start = read(source, Coding.UNDECIDED);
                if (start.length() == base.characters()) return EditJournal.replay(journal, start);
            }
            throw new IOException("The journal is for another version of " + source);
        } catch (IOException e) {
            throw FileErrors.of("Recovering", e, NativePaths.nameOf(journal));
        }
    }

    private Rope read(String file, Coding coding) {
        return lisp.service(FileReading.class).read(file, coding).text();
    }

    private @Nullable Path interruptedSave(String file) {
        return lisp.service(FileOperations.class).writerFor(file).interruptedWrite();
    }

    private @Nullable Path newestPlace(String file, @Nullable Path excluded) {
        Path newest = interruptedSave(file);
        for (Path usual : autoSaveNames.placesFor(file)) {
            for (Path place : List.of(usual, AutoSaveFile.setAside(usual)))
                if (!place.equals(excluded) && writtenAt(place) > (newest == null ? Long.MIN_VALUE : writtenAt(newest)))
                    newest = place;
        }
        return newest;
    }

    /** The least long if nothing is there. */
    private static long writtenAt(Path place) {
        return Math.max(
                FileStamp.of(place).nanoseconds(),
                FileStamp.of(EditJournal.beside(place)).nanoseconds());
    }

    private List<String> endedSessions() {
        String directory = autoSaveNames.sessionsDirectory();
        List<String> lists = new ArrayList<>();
        if (!Files.isDirectory(names.path(directory))) return lists;
        for (String name : lisp.service(DirectoryListings.class).entries(directory)) {
            if (name.matches("\\d{1,18}-.*")
                    && name.endsWith(autoSaveNames.sessionSuffix())
                    && !isRunning(Long.parseLong(name.split("-")[0]))) lists.add(directory + name);
        }
        return lists;
    }

    /** A process that was killed has no command, even while its parent has yet to collect it. */
    private static boolean isRunning(long process) {
        return ProcessHandle.of(process)
                .flatMap(handle -> handle.info().command())
                .filter(command -> command.endsWith("java"))
                .isPresent();
    }

    private static boolean isFile(String label) {
        return label.startsWith("/");
    }

    private AutoSaves autoSaves() {
        return lisp.service(AutoSaves.class);
    }
}
