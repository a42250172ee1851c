package stipple.core.file.io;

import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;

/**
 * Lock files as Emacs makes them: .#NAME is a symbolic link to USER@HOST.PID, or where there are no links a file that
 * holds this. They advise, and never stop a save.
 */
public final class FileLocks {
    /** Non-nil means to lock a file while its buffer has unsaved changes. */
    @Defvar(value = "t", safe = "booleanp")
    static final String CREATE_LOCKFILES = "create-lockfiles";

    /** Non-nil means that remote files are not locked. */
    @Defvar
    static final String NO_REMOTE_LOCKS = "remote-file-name-inhibit-locks";

    @Deferror(value = "File is locked", parents = "file-error error")
    static final String FILE_LOCKED = "file-locked";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final String user;
    private final String host;
    private final FileNameHandlers handlers;
    private final BackEnds backEnds;
    private final long process = ProcessHandle.current().pid();
    private final Map<Buffer, String> lockedFiles = new HashMap<>();

    FileLocks(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            ProcessEnvironment environment,
            Hooks hooks,
            FileNameHandlers handlers,
            BackEnds backEnds) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.handlers = handlers;
        this.backEnds = backEnds;
        user = environment.loginName();
        host = environment.systemName();
        buffers.onKill(this::release);
        addHook(lisp, lisp.intern("kill-emacs-hook"), lisp.intern("internal--unlock-all-files"), 100L);
    }

    public void acquire(Buffer buffer, String file) {
        boolean handled = lisp.isTrue(CREATE_LOCKFILES) && handlers.ask("lock-file", file) != null;
        if (handled || lock(file)) lockedFiles.put(buffer, file);
    }

    void release(Buffer buffer) {
        String file = lockedFiles.remove(buffer);
        if (file != null && backEnds.isAtHand(file)) FileLocks_Calls.unlockFile(lisp, file);
    }

    /** Release every lock that a buffer holds. */
    @Defun("internal--unlock-all-files")
    void releaseAll() {
        for (Buffer buffer : List.copyOf(lockedFiles.keySet())) release(buffer);
    }

    /** Lock FILE, by default the buffer's own, if the buffer is modified. */
    @Defun
    void lockBuffer(@Nullable String file) {
        String name = file != null ? file : VisitedFile.nameOf(buffers.current());
        if (name != null && buffers.current().isModified()) acquire(buffers.current(), name);
    }

    /** Release the lock on the buffer's file. */
    @Defun
    void unlockBuffer() {
        release(buffers.current());
    }

    /** Lock FILE. If someone else has, call `ask-user-about-lock'. */
    @Defun
    void lockFile(String file) {
        if (handlers.ask("lock-file", file) == null) lock(file);
    }

    /** Release our lock on FILE. */
    @Defun
    void unlockFile(String file) {
        if (handlers.ask("unlock-file", file) != null) return;
        if (FileLocks_Calls.fileLockedP(lisp, file) != T) return;
        try {
            backEnds.discard(lockOf(file));
        } catch (IOException e) {
            lisp.message("Cannot unlock " + file + ": " + FileErrors.reason(e));
        }
    }

    /** Return nil if FILE is not locked, t if we hold the lock, and else the name of the user who does. */
    @Defun
    Object fileLockedP(String file) {
        Object handled = handlers.ask("file-locked-p", file);
        if (handled != null) return handled;
        LockHolder holder = liveHolder(lockOf(file));
        return holder == null ? NIL : isOurs(holder) ? T : LispString.of(holder.user());
    }

    /** Return the name of the lock for FILE. */
    @Defun
    String makeLockFileName(String file) {
        Object handled = handlers.ask("make-lock-file-name", file);
        if (handled != null) return toText(handled);
        String name = names.expand(file);
        return FileNames.parentOf(name) + ".#" + FileNames.fileNameNondirectory(name);
    }

    /** Ask what to do about FILE, which OPPONENT has locked. Return t to take the lock, or nil to edit without it. */
    @Feature("userlock")
    @Defun
    boolean askUserAboutLock(String file, String opponent) {
        char answer = lisp.host().batch()
                ? 'q'
                : Questions.choose(
                        lisp,
                        FileNames.fileNameNondirectory(file) + " locked by " + opponent + ": (s, q, p, ?)? ",
                        "sqp",
                        "s steals the lock, q leaves the file alone, p proceeds without the lock");
        if (answer == 'q') throw LispError.signal(FILE_LOCKED, file, "locked by " + opponent);
        return answer == 's';
    }

    private boolean lock(String file) {
        if (!lisp.isTrue(CREATE_LOCKFILES) || (!backEnds.isLocal(names.expand(file)) && lisp.isTrue(NO_REMOTE_LOCKS)))
            return false;
        String lock = lockOf(file);
        LockHolder holder = liveHolder(lock);
        if (holder != null && isOurs(holder)) return true;
        if (holder != null
                && !FileLocks_Calls.askUserAboutLock(
                        lisp, file, holder.user() + "@" + holder.host() + " (pid " + holder.process() + ")"))
            return false;
        try {
            if (backEnds.linkTarget(lock) != null || LockHolder.of(backEnds, lock) != null) backEnds.delete(lock);
            new LockHolder(user, host, process, 0).write(backEnds, lock);
            return true;
        } catch (IOException cannotLockHere) {
            return false;
        }
    }

    private String lockOf(String file) {
        return names.expand(FileLocks_Calls.makeLockFileName(lisp, fileTruename(lisp, file)));
    }

    private boolean isOurs(LockHolder holder) {
        return holder.host().equals(host) && holder.process() == process;
    }

    /** Null if there is no lock, or its process has ended. */
    private @Nullable LockHolder liveHolder(String lock) {
        LockHolder holder = LockHolder.of(backEnds, lock);
        return holder == null || isOurs(holder) || !holder.host().equals(host) || holder.stillHolds(backEnds, lock)
                ? holder
                : null;
    }
}
