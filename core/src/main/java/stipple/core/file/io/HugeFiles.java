package stipple.core.file.io;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.file.stored.Overflow;
import stipple.core.file.stored.StoredFile;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;

/** Looks after the buffers whose text is on disk: shows how far a long command has read, and watches their files. */
final class HugeFiles {
    private static final String AFTER_COMMAND = "internal--end-reading-progress";
    private static final long PROGRESS_MILLISECONDS = 400;

    /** A pause this long between two blocks means that they were read for different purposes. */
    private static final long PAUSE_MILLISECONDS = 300;

    private final Lisp lisp;
    private final BackEnds backEnds;
    private final FileNames names;
    private final ProcessEnvironment environment;
    private final Map<Buffer, Followed> followed = new HashMap<>();
    private final Thread editorThread = Thread.currentThread();
    private Object timer = NIL;
    private boolean hasLetGo;
    private long lastRead;
    private long lastReport;
    private @Nullable String shown;

    /** A buffer's file as it was last seen, and the version that the buffer had then. */
    private static final class Followed {
        @Nullable
        FileStatus seen;

        @Nullable
        FileStamp version;

        boolean warned;
    }

    HugeFiles(Lisp lisp, Buffers buffers, BackEnds backEnds, FileNames names, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.backEnds = backEnds;
        this.names = names;
        this.environment = environment;
        buffers.onKill(buffer -> hasLetGo |= followed.remove(buffer) != null);
    }

    /** The buffer has been given text of the file. */
    void follow(Buffer buffer, StoredFile file, long hugeBytes) {
        if (followed.put(buffer, new Followed()) != null) hasLetGo = true;
        else buffer.contents().addListener(new EditedText(lisp, buffer, overflow(hugeBytes)));
        if (lisp.host().batch()) return;
        file.onRead(percent -> noteProgress(file.name(), percent));
        if (timer == NIL) timer = runAtTime(lisp, 0L, 1L, lisp.intern("internal--check-huge-files"));
    }

    Overflow overflow(long hugeBytes) {
        List<String> folders = List.of(
                environment.stateDirectory() + "saving", names.expand(lisp.textValue("temporary-file-directory")));
        return new Overflow(backEnds.local().files(), folders, hugeBytes);
    }

    /** Has the progress shown at the next safe moment, if the editor has been reading for a while. */
    void noteProgress(String file, long percent) {
        if (Thread.currentThread() != editorThread || lisp.host().batch()) return;
        long now = System.currentTimeMillis();
        if (now - lastRead > PAUSE_MILLISECONDS) lastReport = now;
        lastRead = now;
        if (now - lastReport < PROGRESS_MILLISECONDS) return;
        lastReport = now;
        lisp.offerAtNextPoll(
                () -> show("Reading " + FileNames.fileNameNondirectory(file) + "..." + percent + "% (C-g stops)"));
    }

    private void show(String progress) {
        if (System.currentTimeMillis() - lastRead > PAUSE_MILLISECONDS) return;
        shown = progress;
        addHook(lisp, lisp.intern("post-command-hook"), lisp.intern(AFTER_COMMAND));
        try (Restore unlogged = lisp.bind("message-log-max", NIL)) {
            lisp.message(progress);
        }
    }

    /** Take the progress of reading a huge file out of the echo area. */
    @Defun(AFTER_COMMAND)
    void endProgress() {
        if (shown == null) return;
        LispString current = currentMessage(lisp);
        if (current != null && current.toString().equals(shown)) message(lisp, NIL);
        shown = null;
        lastRead = 0;
        removeHook(lisp, lisp.intern("post-command-hook"), lisp.intern(AFTER_COMMAND));
    }

    /** Say which of the huge files that buffers visit have been changed, other than by appending to them. */
    @Defun("internal--check-huge-files")
    void checkFiles() {
        endProgress();
        for (Map.Entry<Buffer, Followed> entry : List.copyOf(followed.entrySet()))
            check(entry.getKey(), entry.getValue());
        // Only a collection closes a file that no text needs, and until then a deleted one keeps its room on the disk.
        if (hasLetGo) System.gc();
        hasLetGo = false;
        if (followed.isEmpty() && timer != NIL) {
            cancelTimer(lisp, timer);
            timer = NIL;
        }
    }

    private void check(Buffer buffer, Followed state) {
        String name = VisitedFile.nameOf(buffer);
        FileStamp version = VisitedFile.of(buffer).stamp();
        if (name == null || version == null || !buffer.rope().isStored() || !backEnds.isLocal(name)) return;
        FileStatus now = backEnds.find(names.expand(name));
        if (!version.equals(state.version)) {
            state.version = version;
            state.seen = null;
            state.warned = false;
        }
        String change = changeOf(state.seen, version, now);
        state.seen = now;
        boolean revertsItself = now != null
                && !buffer.isModified()
                && (buffer.isTrue("auto-revert-mode")
                        || buffer.isTrue("auto-revert-tail-mode")
                        || buffer.isTrue("global-auto-revert-mode"));
        if (change == null || state.warned || revertsItself) return;
        state.warned = true;
        lisp.message(buffer.name() + " was " + change + " on disk"
                + (buffer.isModified()
                        ? "; M-x list-unsaved-edits shows your edits"
                        : now != null ? "; M-x revert-buffer reads it again" : ""));
    }

    /** A file that has grown is taken to have been appended to. If it was not, reading a block will tell. */
    private static @Nullable String changeOf(@Nullable FileStatus before, FileStamp version, @Nullable FileStatus now) {
        if (now == null) return "renamed or deleted";
        if (before != null && !now.isSameFile(before)) return "replaced";
        FileStamp last = before == null ? version : before.stamp();
        if (now.size() < last.size()) return "truncated";
        return now.size() == last.size() && !now.stamp().equals(last) ? "changed" : null;
    }
}
