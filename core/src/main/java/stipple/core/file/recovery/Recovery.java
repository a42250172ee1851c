package stipple.core.file.recovery;

import static stipple.core.file.io.FileReading_Calls.insertFileContents;
import static stipple.core.file.io.VisitedFiles_Calls.findBufferVisiting;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileLoad;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.recovery.AutoSaveSearch.Work;
import stipple.core.file.recovery.AutoSaveSearch.Writer;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.os.FileSystems;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;

/** Brings back the work that a crash or a lost connection left in auto-save files. */
@Feature("files")
public final class Recovery {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final AutoSaveNames autoSaveNames;
    private final Lazy<AutoSavedText> autoSavedText;
    private final FileReading fileReading;
    private final VisitedFiles visitedFiles;
    private final FileOperations fileOperations;
    private final Lazy<AutoSaveSearch> autoSaveSearch;
    private final Lazy<AutoSaves> autoSaves;
    private final Prompts prompts;
    private final FileSystems files;
    private final Lazy<Visits> visits;
    private final FileSystem disk;
    private final Lazy<StyledFiles> styledFiles;

    Recovery(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            AutoSaveNames autoSaveNames,
            Lazy<AutoSavedText> autoSavedText,
            FileReading fileReading,
            VisitedFiles visitedFiles,
            FileOperations fileOperations,
            Lazy<AutoSaveSearch> autoSaveSearch,
            Lazy<AutoSaves> autoSaves,
            Prompts prompts,
            FileSystems files,
            Lazy<Visits> visits,
            Lazy<StyledFiles> styledFiles) {
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.autoSaveNames = autoSaveNames;
        this.autoSavedText = autoSavedText;
        this.fileReading = fileReading;
        this.visitedFiles = visitedFiles;
        this.fileOperations = fileOperations;
        this.autoSaveSearch = autoSaveSearch;
        this.autoSaves = autoSaves;
        this.prompts = prompts;
        this.files = files;
        this.visits = visits;
        disk = autoSaveNames.disk();
    }

    /** Tells the user if the file has work to recover, and says whether it has. */
    public boolean announceWork(String file) {
        String news = " may be half-written, as a save was cut short; use";
        if (interruptedSave(file) == null) {
            List<String> places = autoSaveNames.takenPlaces(file, AutoSaveNames.NEAR_NUMBERS);
            int count = 0;
            if (!places.isEmpty())
                for (Work work : search().workOn(file, places))
                    if (work.writer() == Writer.CRASHED || !isOlderThanFile(work)) count++;
            if (count == 0) return false;
            news = " has auto save data" + (count > 1 ? " (" + count + " versions)" : "") + "; consider";
        }
        lisp.message(FileNames.fileNameNondirectory(file) + news + " M-x recover-this-file");
        return true;
    }

    /** Bring back the auto-saved work on the current buffer's file. */
    @Command
    void recoverThisFile() {
        String file = VisitedFile.nameOf(buffers.current());
        if (file == null) throw LispError.userError("This buffer is not visiting a file");
        Recovery_Calls.recoverFile(lisp, file);
    }

    /**
     * Visit FILE with a text that was auto-saved for it. Each is offered in turn, the newest first. Save the buffer to
     * keep that text.
     */
    @Command("FRecover file: ")
    void recoverFile(String file) {
        String name = names.expand(file);
        List<Work> versions = versionsOf(name);
        if (versions.isEmpty())
            throw LispError.userError("There is no auto-save file for " + abbreviateFileName(lisp, name));
        for (int i = 0; i < versions.size(); i++) {
            Work work = versions.get(i);
            String rank = versions.size() > 1 ? " (" + (i + 1) + " of " + versions.size() + ")" : "";
            String question = "Recover auto save file " + work.place() + rank + remarkOn(work);
            if (!prompts.yesOrNoP(question + "? ")) continue;
            Buffer buffer = visit(name);
            String doubt = recover(work, buffer);
            search().deleteSpentLists();
            String advice = versions.size() > 1
                    ? "save it to keep this text, or M-x recover-this-file for another"
                    : "save it to keep this text";
            lisp.message("Recovered " + buffer.name() + "; " + (doubt != null ? doubt : advice));
            return;
        }
        throw LispError.userError("Recover-file canceled");
    }

    /**
     * Bring back all the unsaved work of the sessions that did not end normally, after one question. Several texts for
     * one file get a buffer each.
     */
    @Command
    void recoverSession() {
        List<Work> works = search().crashedWork();
        if (works.isEmpty()) throw LispError.userError("No previous sessions to recover");
        List<String> shown = new ArrayList<>();
        for (Work work : works)
            shown.add(
                    work.isOnFile()
                            ? FileNames.fileNameNondirectory(work.label())
                                    + (isOlderThanFile(work) ? " (older than the file)" : "")
                            : work.label().substring(1));
        if (!prompts.yesOrNoP("Recover " + String.join(", ", shown) + "? ")) return;
        List<String> failures = new ArrayList<>();
        StringBuilder doubts = new StringBuilder();
        Set<Buffer> filled = new HashSet<>();
        for (Work work : works) {
            try {
                Buffer buffer = bufferFor(work, filled);
                String doubt = recover(work, buffer);
                filled.add(buffer);
                if (doubt != null) doubts.append("; " + buffer.name() + ": " + doubt);
            } catch (LispError error) {
                if (!error.is(lisp, "error")) throw error;
                failures.add(error.message(lisp));
            }
        }
        search().deleteSpentLists();
        if (!failures.isEmpty()) throw LispError.error(String.join("; ", failures));
        lisp.message("Recovered " + works.size() + (works.size() == 1 ? " buffer" : " buffers") + doubts);
    }

    /**
     * Delete the auto-save file that was written for the buffer. With FORCE, if none was, delete the one that an ended
     * session left under `buffer-auto-save-file-name'.
     */
    @Defun
    void deleteAutoSaveFileIfNecessary(@Opt boolean force) {
        Buffer buffer = buffers.current();
        boolean written = autoSaves().placeOf(buffer) != null;
        autoSaves().discard(buffer);
        if (written || !force || !(buffer.value(AutoSaveNames.AUTO_SAVE_FILE) instanceof LispString name)) return;
        String place = autoSaveNames.place(name.toString());
        String file = VisitedFile.nameOf(buffer);
        if (name.toString().equals(file)) return;
        for (Work work : search().workOn(file != null ? file : name.toString(), List.of(place)))
            if (work.place().equals(place) && work.writer() != Writer.RUNNING) delete(place);
    }

    /** Other editors' work, the newest first; or else our own. */
    private List<Work> versionsOf(String file) {
        List<String> places = new ArrayList<>(autoSaveNames.takenPlaces(file, AutoSaveNames.MOST_NUMBERS));
        Buffer visiting = findBufferVisiting(lisp, file);
        if (visiting != null
                && visiting.value(AutoSaveNames.AUTO_SAVE_FILE) instanceof LispString chosen
                && autoSaveNames.holdsWork(autoSaveNames.place(chosen.toString())))
            places.add(autoSaveNames.place(chosen.toString()));
        List<Work> versions = search().workOn(file, places);
        String draft = interruptedSave(file);
        if (draft != null) versions.add(new Work(draft, file, Writer.CRASHED, search().writtenAt(draft)));
        String own = visiting == null ? null : autoSaves().placeOf(visiting);
        if (versions.isEmpty() && own != null)
            versions.add(new Work(own, file, Writer.RUNNING, search().writtenAt(own)));
        versions.sort(Comparator.comparingLong(Work::writtenAt).reversed());
        return versions;
    }

    private String remarkOn(Work work) {
        if (work.writer() == Writer.RUNNING && !autoSaves().places().contains(work.place()))
            return ", which another editor may be using";
        return isOlderThanFile(work) && !isInterruptedSave(work) ? ", which is older than the file" : "";
    }

    private boolean isOlderThanFile(Work work) {
        return work.writtenAt() < files.stamp(work.label()).nanoseconds();
    }

    /** Puts the work in the buffer, and returns what doubt there is about it, or null. */
    private @Nullable String recover(Work work, Buffer buffer) {
        if (isInterruptedSave(work)) {
            TextDecoder.Decoded saved = readInterruptedSave(work);
            autoSaves().leaveBehind(buffer);
            fill(buffer, saved.text());
            buffer.setLocal(
                    CodingSystems.BUFFER_CODING, lisp.intern(saved.coding().name()));
            return null;
        }
        AutoSavedText.Result found = autoSavedText.get().read(work.place(), work.label(), buffer);
        if (!work.place().equals(autoSaves().placeOf(buffer))) autoSaves().leaveBehind(buffer);
        fill(buffer, found.text());
        // The recovered files stay until the buffer has an auto-save file of its own, so a second crash loses nothing.
        boolean spent = work.writer() != Writer.RUNNING
                && found.doubt() == null
                && search().writtenAt(work.place()) == work.writtenAt();
        // Work that could be recovered without its file stays so.
        boolean plain = disk.exists(work.place());
        boolean adopted = spent && autoSaves().adopt(buffer, work.place());
        if (autoSaves().secure(buffer, plain) && spent && !adopted) delete(work.place());
        return found.doubt();
    }

    private void fill(Buffer buffer, Rope text) {
        switchToBuffer(lisp, buffer);
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            buffer.widen();
            LispString colored = styledFiles.get().recovered(text, VisitedFile.nameOf(buffer));
            if (colored != null) fileReading.replaceText(buffer, colored);
            else fileReading.replaceText(buffer, text);
        }
        buffer.contents().setModified(true);
    }

    private void delete(String place) {
        try {
            AutoSaveCopy.adopt(disk, place).delete();
        } catch (IOException e) {
            lisp.message("Cannot delete " + place + ": " + FileErrors.reason(e));
        }
    }

    private Buffer bufferFor(Work work, Set<Buffer> filled) {
        if (work.isOnFile()) {
            Buffer usual = visit(work.label());
            return usual.isModified() || filled.contains(usual) ? visitAgain(work.label()) : usual;
        }
        String name = work.label().substring(1);
        Buffer existing = buffers.find(name);
        return existing != null && !existing.isModified() && !existing.isTrue(Buffers.FILE_NAME)
                ? existing
                : buffers.generate(name);
    }

    private Buffer visit(String file) {
        return visits.get().visit(file);
    }

    private Buffer visitAgain(String file) {
        Buffer buffer = buffers.generate(FileNames.fileNameNondirectory(file));
        try (Restore current = buffers.select(buffer)) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, FileNames.parentOf(file));
            if (files.exists(file)) insertFileContents(lisp, file, true);
            else visitedFiles.attach(file, FileStamp.MISSING);
            visits.get().finishVisit();
        }
        return buffer;
    }

    private TextDecoder.Decoded readInterruptedSave(Work work) {
        FileLoad.Request request = FileLoad.Request.whole(Coding.UNDECIDED, fileReading.envelopeOf(work.label()));
        try {
            return fileReading.read(work.place(), request);
        } catch (IOException e) {
            throw FileErrors.of("Recovering", e, work.place());
        }
    }

    private boolean isInterruptedSave(Work work) {
        return work.isOnFile() && work.place().equals(interruptedSave(work.label()));
    }

    private @Nullable String interruptedSave(String file) {
        return files.interruptedWrite(fileOperations.writerFor(file));
    }

    private AutoSaveSearch search() {
        return autoSaveSearch.get();
    }

    private AutoSaves autoSaves() {
        return autoSaves.get();
    }
}
