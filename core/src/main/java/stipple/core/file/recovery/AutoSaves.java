package stipple.core.file.recovery;

import static stipple.core.lisp.Values.NIL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
import stipple.core.file.io.FileStamp;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.io.VisitedFiles;
import stipple.core.file.system.FileErrors;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.NativePaths;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.Hooks;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.loop.EventQueue;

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
    private final Map<Buffer, UnsavedWork> works = new HashMap<>();
    private final Set<UnsavedWork> failing = ConcurrentHashMap.newKeySet();
    private @Nullable Writing writing;
    private boolean rescued;
    private boolean watchingMemory;

    /** What is needed only once something has changed. */
    private record Writing(AutoSaveThread thread, SessionList session, EventQueue queue) {}

    AutoSaves(Lisp lisp, Buffers buffers, AutoSaveNames autoSaveNames, VisitedFiles visitedFiles) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.autoSaveNames = autoSaveNames;
        this.visitedFiles = visitedFiles;
        visitedFiles.onFirstChange(this::protect);
        buffers.onKill(this::forget);
    }

    /** Start auto-saving the buffers of an interactive session. */
    @Defun("internal--protect-buffers")
    public void protectBuffers() {
        if (!watchingMemory && !lisp.host().batch()) MemoryWatch.start(lisp);
        watchingMemory = true;
        Hooks hooks = lisp.service(Hooks.class);
        hooks.addHook(lisp.intern("post-command-hook"), lisp.intern("internal--check-unsaved-work"), NIL, false);
        hooks.addHook(lisp.intern("kill-emacs-hook"), lisp.intern("internal--finish-auto-saving"), 100L, false);
    }

    /** After a command, protect the current buffer if it is modified, and let go of those that no longer are. */
    @Defun("internal--check-unsaved-work")
    void checkUnsavedWork() {
        Buffer buffer = Objects.requireNonNullElse(buffers.current().base(), buffers.current());
        if (buffer.isModified()) protect(buffer);
        else visitedFiles.unlock(buffer);
        for (Buffer followed : List.copyOf(works.keySet())) if (!followed.isModified()) discard(followed);
    }

    /** Starts or stops auto-saving the current buffer as it changes. */
    public void setEnabled(boolean on) {
        Buffer buffer = buffers.current();
        if (!on) discard(buffer);
        lisp.set(AutoSaveNames.AUTO_SAVE_FILE, on ? autoSaveNames.makeAutoSaveFileName() : null);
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
            String failure = write(workOf(buffer), true);
            if (failure != null) failures.add(failure);
        }
        for (String failure : failures) lisp.message(failure);
        if (!noMessage
                && failures.isEmpty()
                && !modified.isEmpty()
                && !lisp.host().batch()) lisp.message("Auto-saving...done");
    }

    /** At exit, bring the auto-save files of file buffers up to date, and drop those of other buffers. */
    @Defun("internal--finish-auto-saving")
    void finishAutoSaving() {
        for (Buffer buffer : List.copyOf(works.keySet())) forget(buffer);
    }

    /** Return t if the buffer has been auto-saved since it was last read or saved. */
    @Defun
    boolean recentAutoSaveP() {
        return placeOf(buffers.current()) != null;
    }

    /** Delete the auto-save file that was written for the buffer. */
    @Defun
    void deleteAutoSaveFileIfNecessary(@Opt Object unusedForce) {
        discard(buffers.current());
    }

    /** Where this run has auto-saved the buffer, or null. */
    @Nullable
    Path placeOf(Buffer buffer) {
        UnsavedWork work = works.get(buffer);
        return work == null ? null : work.file().place();
    }

    /** Where this run has auto-saved any buffer. */
    Set<Path> places() {
        return works.keySet().stream()
                .map(this::placeOf)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** Writes the buffer now, and says whether that worked. */
    boolean secure(Buffer buffer) {
        return write(workOf(buffer), false) == null;
    }

    /** Deletes the buffer's auto-save file, since its work is saved or is not wanted. */
    public void discard(Buffer buffer) {
        UnsavedWork work = works.remove(buffer);
        if (work == null) return;
        buffer.contents().removeListener(work);
        try {
            work.file().discard();
        } catch (IOException e) {
            lisp.message("Cannot delete the auto-save file of " + buffer.name() + ": " + FileErrors.reason(e));
        }
        unlist(work);
    }

    private void protect(Buffer buffer) {
        if (works.containsKey(buffer) || !isAutoSaved(buffer)) return;
        UnsavedWork work = workOf(buffer);
        if (buffer.isModified()) work.markChanged();
    }

    private boolean isAutoSaved(Buffer buffer) {
        if (buffer.isTrue(AutoSaveNames.AUTO_SAVE_FILE)) return true;
        if (lisp.host().batch() || buffer.isTrue(Buffers.FILE_NAME) || !lisp.isTrue(DEFAULT)) return false;
        return holdsWork(buffer)
                && (!buffer.name().startsWith("*")
                        || List.of("*scratch*", "*stdin*").contains(buffer.name()));
    }

    /** Listings, help and the editor's own buffers can be made again. */
    private static boolean holdsWork(Buffer buffer) {
        if (buffer.base() != null) return false;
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
        FileStamp stamp = VisitedFile.of(buffer).stamp();
        EditJournal.Base base = stamp == null || !VisitedFile.of(buffer).holds(buffer.rope())
                ? null
                : new EditJournal.Base(
                        true, stamp, buffer.value(CodingSystems.BUFFER_CODING).toString(), buffer.size());
        AutoSaveFile file = new AutoSaveFile(
                autoSaveNames.placesFor(buffer),
                name == null ? null : lisp.service(FileNames.class).path(name),
                NativePaths.of(lisp.service(ProcessEnvironment.class).stateDirectory()),
                base);
        work = new UnsavedWork(
                buffer,
                file,
                name != null ? name : "%" + buffer.name(),
                writing().thread()::schedule);
        buffer.contents().addListener(work);
        works.put(buffer, work);
        return work;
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
        works.remove(buffer);
        buffer.contents().removeListener(work);
        if (work.isChanged()) write(work, false);
        work.file().close();
        if (!rescued) unlist(work);
    }

    private void unlist(UnsavedWork work) {
        failing.remove(work);
        Path place = work.file().place();
        if (place != null) writing().session().remove(place);
    }

    /** Runs on any thread. Returns what went wrong, or null. */
    private @Nullable String write(UnsavedWork work, boolean whole) {
        try {
            work.write(whole);
            work.file().whileOpen(place -> writing().session().add(place, work.label()));
            failing.remove(work);
            return null;
        } catch (IOException e) {
            return "Auto-saving " + work.label() + " failed: " + FileErrors.reason(e);
        } catch (LispError unusableView) {
            return "Auto-saving " + work.label() + " failed: its text cannot be converted";
        } catch (OutOfMemoryError e) {
            return "Auto-saving failed: memory is exhausted";
        }
    }

    private void writeInBackground(UnsavedWork work) {
        if (!work.isChanged()) return;
        String failure = write(work, false);
        if (failure != null && failing.add(work)) writing().queue().post(() -> lisp.message(failure));
    }

    private Writing writing() {
        if (writing == null) {
            Path list = NativePaths.of(autoSaveNames.sessionsDirectory()
                    + ProcessHandle.current().pid() + "-" + System.currentTimeMillis() + autoSaveNames.sessionSuffix());
            writing = new Writing(
                    new AutoSaveThread(this::writeInBackground), new SessionList(list), lisp.service(EventQueue.class));
        }
        return writing;
    }
}
