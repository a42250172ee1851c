package stipple.core.file.recovery;

import static stipple.core.file.recovery.AutoSaveNames_Calls.makeAutoSaveFileName;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.Secrets;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.text.Rope;

/** Keeps a copy on disk of every buffer's unsaved work. */
public final class AutoSaves {
    /** Non-nil means that buffers are auto-saved as they change. */
    @Defvar("t")
    public static final String DEFAULT = "auto-save-default";

    /** Functions run before `do-auto-save' writes the buffers. */
    @Defvar
    static final String HOOK = "auto-save-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final AutoSaveNames autoSaveNames;
    private final VisitedFiles visitedFiles;
    private final Lazy<AutoSaveWriter> autoSaveWriter;
    private final Lazy<StyledFiles> styledFiles;
    private final Map<Buffer, UnsavedWork> works = new HashMap<>();
    private final Map<Buffer, Renaming> renamings = new HashMap<>();
    private boolean rescueFailed;
    private boolean rescued;
    private boolean watchingMemory;

    /** `buffer-auto-save-file-name' as it was chosen, and as it is while the work is somewhere else. */
    private record Renaming(Object chosen, Object shown) {}

    AutoSaves(
            Lisp lisp,
            Buffers buffers,
            AutoSaveNames autoSaveNames,
            VisitedFiles visitedFiles,
            Lazy<AutoSaveWriter> autoSaveWriter,
            Lazy<StyledFiles> styledFiles) {
        this.styledFiles = styledFiles;
        this.lisp = lisp;
        this.buffers = buffers;
        this.autoSaveNames = autoSaveNames;
        this.visitedFiles = visitedFiles;
        this.autoSaveWriter = autoSaveWriter;
        visitedFiles.onFirstChange(this::protect);
        buffers.onKill(this::forget);
    }

    /** Start auto-saving the buffers of an interactive session. */
    @Defun("internal--protect-buffers")
    public void protectBuffers() {
        if (!watchingMemory && !lisp.host().batch()) watchingMemory = MemoryWatch.start(lisp);
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern("internal--check-unsaved-work"));
        addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("internal--finish-auto-saving"), 100L);
    }

    /** After a command, protect the current buffer if it is modified, and let go of those that no longer are. */
    @Defun("internal--check-unsaved-work")
    void checkUnsavedWork() {
        Buffer buffer = Objects.requireNonNullElse(buffers.current().base(), buffers.current());
        if (buffer.isModified()) protect(buffer);
        else visitedFiles.unlock(buffer);
        for (Buffer followed : List.copyOf(works.keySet())) if (!followed.isModified()) discard(followed);
        showPlace(buffer);
    }

    /** Starts or stops auto-saving the current buffer as it changes. */
    public void setEnabled(boolean on) {
        Buffer buffer = buffers.current();
        if (!on) discard(buffer);
        lisp.set(AutoSaveNames.AUTO_SAVE_FILE, on && !Secrets.isSecret(buffer) ? makeAutoSaveFileName(lisp) : null);
        if (on) protectBuffers();
        if (on && buffer.isModified()) protect(buffer);
    }

    /** Write every modified buffer, or with CURRENT-ONLY this one, to its auto-save file as plain text, now. */
    @Command
    void doAutoSave(@Opt boolean noMessage, boolean currentOnly) {
        rescued = true;
        try {
            lisp.runHook(HOOK);
        } catch (LispError error) {
            lisp.message("Error in auto-save-hook: " + error.message(lisp));
        }
        List<Buffer> modified = currentOnly ? new ArrayList<>(List.of(buffers.current())) : buffers.all();
        modified.removeIf(buffer -> !buffer.isModified() || !holdsWork(buffer));
        // Time may be short, so the quickest go first.
        modified.sort(Comparator.comparingLong(Buffer::size));
        List<String> failures = new ArrayList<>();
        for (Buffer buffer : modified) {
            String failure = writer().write(workOf(buffer), true);
            if (failure != null) failures.add(failure);
            showPlace(buffer);
        }
        if (!modified.isEmpty()) writer().requestRound();
        rescueFailed = !failures.isEmpty();
        for (String failure : failures) lisp.message(failure);
        if (!noMessage
                && failures.isEmpty()
                && !modified.isEmpty()
                && !lisp.host().batch()) lisp.message("Auto-saving...done");
    }

    /** At exit, bring the auto-save files of file buffers up to date, and drop those of other buffers. */
    @Defun("internal--finish-auto-saving")
    void finishAutoSaving() {
        if (rescueFailed && !lisp.host().batch()) reportUnprotected();
        for (Buffer buffer : List.copyOf(works.keySet())) forget(buffer);
    }

    /** Return t if the buffer has been auto-saved since it was last read or saved. */
    @Defun
    boolean recentAutoSaveP() {
        return placeOf(buffers.current()) != null;
    }

    /** Where this run has auto-saved the buffer, or null. */
    @Nullable
    String placeOf(Buffer buffer) {
        UnsavedWork work = works.get(buffer);
        return work == null ? null : work.file().place();
    }

    /** Where this run has auto-saved any buffer. */
    Set<String> places() {
        return works.keySet().stream()
                .map(this::placeOf)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    boolean isOwnList(String file) {
        AutoSaveWriter writer = autoSaveWriter.ifMade();
        return writer != null && writer.isOwnList(file);
    }

    /** Writes the buffer now, and says whether that worked. */
    boolean secure(Buffer buffer) {
        return secure(buffer, false);
    }

    /** With {@code plain}, it writes the whole text even of a large buffer. */
    boolean secure(Buffer buffer, boolean plain) {
        if (Secrets.isSecret(buffer)) return false;
        boolean written = writer().write(workOf(buffer), plain) == null;
        writer().requestRound();
        return written;
    }

    /** Has the buffer's auto-save file replace the one at the place, if that is its best name. Says whether it will. */
    boolean adopt(Buffer buffer, String place) {
        return workOf(buffer).file().adopt(place);
    }

    /** The buffer's text is about to be replaced: its unsaved work stays on disk, to be recovered like any other. */
    void leaveBehind(Buffer buffer) {
        if (!buffer.isModified() || Secrets.isSecret(buffer)) return;
        secure(buffer);
        UnsavedWork work = workOf(buffer);
        work.file().close();
        release(buffer, work, true);
    }

    /** Deletes the buffer's auto-save file, since its work is saved or is not wanted. */
    public void discard(Buffer buffer) {
        UnsavedWork work = works.get(buffer);
        if (work == null) return;
        try {
            work.file().discard();
        } catch (IOException e) {
            lisp.message("Cannot delete the auto-save file of " + buffer.name() + ": " + FileErrors.reason(e));
        }
        release(buffer, work, true);
    }

    private void protect(Buffer buffer) {
        if (works.containsKey(buffer) || !isAutoSaved(buffer)) return;
        UnsavedWork work = workOf(buffer);
        if (buffer.isModified()) work.markChanged();
    }

    private boolean isAutoSaved(Buffer buffer) {
        if (Secrets.isSecret(buffer)) return false;
        if (buffer.isTrue(AutoSaveNames.AUTO_SAVE_FILE)) return true;
        if (lisp.host().batch() || buffer.isTrue(Buffers.FILE_NAME) || !lisp.isTrue(DEFAULT)) return false;
        return holdsWork(buffer)
                && (!buffer.name().startsWith("*")
                        || List.of("*scratch*", "*stdin*").contains(buffer.name()));
    }

    /** Listings, help and the editor's own buffers can be made again. */
    private static boolean holdsWork(Buffer buffer) {
        if (buffer.base() != null || Secrets.isSecret(buffer)) return false;
        return buffer.isTrue(Buffers.FILE_NAME)
                || buffer.isTrue(AutoSaveNames.AUTO_SAVE_FILE)
                || !(buffer.name().startsWith(" ")
                        || buffer.name().equals("*Messages*")
                        || buffer.isTrue(EditPath.READ_ONLY)
                        || buffer.isTrue("dired-directory"));
    }

    private UnsavedWork workOf(Buffer buffer) {
        UnsavedWork work = works.get(buffer);
        if (work != null) return work;
        String name = VisitedFile.nameOf(buffer);
        AutoSaveFile file = new AutoSaveFile(
                autoSaveNames.placesFor(buffer), autoSaveNames.folders(), originOf(buffer), buffer.rope());
        work = new UnsavedWork(
                buffer, file, name != null ? name : "%" + buffer.name(), styledFiles.get(), writer()::requestRound);
        buffer.contents().addListener(work);
        works.put(buffer, work);
        writer().watch(work);
        return work;
    }

    /** Null unless the text of the buffer's file is known and large. */
    private AutoSaveFile.@Nullable Origin originOf(Buffer buffer) {
        String name = VisitedFile.nameOf(buffer);
        FileStamp stamp = VisitedFile.of(buffer).stamp();
        Rope text = VisitedFile.of(buffer).text();
        if (name == null
                || !autoSaveNames.isLocal(name)
                || stamp == null
                || text == null
                || text.byteLength() <= VisitedFile.LARGE) return null;
        String coding = buffer.value(CodingSystems.BUFFER_CODING).toString();
        return new AutoSaveFile.Origin(autoSaveNames.disk(), autoSaveNames.place(name), stamp, coding, text);
    }

    /** Keeps `buffer-auto-save-file-name' true while the work is under another name than the chosen one. */
    private void showPlace(Buffer buffer) {
        String place = placeOf(buffer);
        if (place == null || !(buffer.value(AutoSaveNames.AUTO_SAVE_FILE) instanceof LispString value)) return;
        if (place.equals(autoSaveNames.place(value.toString()))) return;
        Renaming earlier = renamings.get(buffer);
        Object chosen = earlier != null && earlier.shown() == value ? earlier.chosen() : value;
        LispString shown = LispString.of(place);
        renamings.put(buffer, new Renaming(chosen, shown));
        buffer.setLocal(AutoSaveNames.AUTO_SAVE_FILE, shown);
    }

    /** A file's unsaved work outlives its buffer, as in Emacs. Other work does only once it has been rescued. */
    private void forget(Buffer buffer) {
        UnsavedWork work = works.get(buffer);
        if (work == null) return;
        if (!buffer.isModified()
                || !(rescued || (buffer.isTrue(Buffers.FILE_NAME) && work.file().place() != null))) {
            discard(buffer);
            return;
        }
        String failure = work.needsWriting() ? writer().write(work, false) : null;
        if (failure != null) lisp.message(failure);
        work.file().close();
        release(buffer, work, !rescued);
    }

    private void release(Buffer buffer, UnsavedWork work, boolean unlist) {
        works.remove(buffer);
        buffer.contents().removeListener(work);
        Renaming renaming = renamings.remove(buffer);
        if (renaming != null && buffer.value(AutoSaveNames.AUTO_SAVE_FILE) == renaming.shown())
            buffer.setLocal(AutoSaveNames.AUTO_SAVE_FILE, renaming.chosen());
        writer().release(work, unlist);
    }

    /** The echo area is about to go, but standard output appears once the screen has been given back. */
    private void reportUnprotected() {
        try {
            for (UnsavedWork work : works.values()) {
                String failure = work.needsWriting() ? writer().write(work, false) : null;
                if (failure != null)
                    lisp.host().out().write(("stipple: " + failure + "\n").getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException nobodyToTell) {
            // The terminal has gone too.
        }
    }

    private AutoSaveWriter writer() {
        return autoSaveWriter.get();
    }
}
