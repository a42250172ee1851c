package stipple.app.launch.cli;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.Backups_Calls.findBackupFileName;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.app.kit.diff.UnifiedDiff;
import stipple.app.launch.rewrite.FileOnDisk;
import stipple.app.launch.rewrite.FreshVisits;
import stipple.app.launch.rewrite.Replacements;
import stipple.app.launch.rewrite.SavedForm;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.FileReading;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.Contents;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.text.Rope;

/** Runs the actions in each file, and saves it or says how it would change. A file that fails is left as it was. */
final class EditRun {
    private static final int WOULD_CHANGE_STATUS = 1;

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystem files;
    private final EditScript script;
    private final FreshVisits visits;
    private final SavedForm savedForm;
    private final Replacements replacements;
    private final FileReading fileReading;
    private final Lazy<JavaBugs> javaBugs;
    private final Set<List<Long>> seen = new HashSet<>();
    private final Set<String> seenNames = new HashSet<>();
    private boolean failed;

    EditRun(
            Lisp lisp,
            Buffers buffers,
            BackEnds backEnds,
            EditScript script,
            FreshVisits visits,
            SavedForm savedForm,
            Replacements replacements,
            FileReading fileReading,
            Lazy<JavaBugs> javaBugs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = backEnds.local().files();
        this.script = script;
        this.visits = visits;
        this.savedForm = savedForm;
        this.replacements = replacements;
        this.fileReading = fileReading;
        this.javaBugs = javaBugs;
    }

    /** Returns the exit status. Differences, or the names of the files that have some, go to {@code report}. */
    int run(Invocation invocation, OutputStream report) throws IOException {
        script.prepare(invocation.actions());
        String directory = files.trueName(lisp.host().directory());
        boolean changed = false;
        try (Restore unattended = visits.begin();
                Restore whole = replacements.guard()) {
            for (String name : script.names()) {
                lisp.pollQuit();
                try {
                    changed |= edit(name, directory, invocation, report);
                } catch (NonLocalExit exit) {
                    throw exit;
                } catch (IOException | RuntimeException | Error failure) {
                    replacements.await(this::complain);
                    complain(name, failure);
                }
            }
        } finally {
            replacements.await(this::complain);
        }
        return failed ? Main.ERROR_STATUS : changed && invocation.has(Option.CHECK) ? WOULD_CHANGE_STATUS : 0;
    }

    private void complain(String name, Throwable failure) {
        failed = true;
        String reason = failure instanceof IOException refusal
                ? FileErrors.reason(refusal)
                : javaBugs.get().asError(failure).message(lisp);
        Main.complain(lisp.host(), ("stipple: " + name + ": " + reason).replace("\n", "\\n"));
    }

    /** Says whether the actions change the file. */
    private boolean edit(String name, String directory, Invocation invocation, OutputStream report) throws IOException {
        boolean writes = !invocation.has(Option.DIFF) && !invocation.has(Option.CHECK);
        String given = name.startsWith("/") ? name : Names.child(directory, name);
        FileOnDisk file = findOnce(given, writes);
        if (file == null) return false;
        try {
            // The mode goes by the name given, but Lisp would take a .. in it to undo a symbolic link.
            Contents contents = runActions(given.contains("/../") ? file.name() : given);
            if (contents == null) return false;
            file.requireUnchanged();
            if (file.holds(contents)) return false;
            if (writes) {
                save(name, file, contents, backupName(file.name(), invocation));
            } else {
                report.write(
                        invocation.has(Option.DIFF)
                                ? diff(file, contents, directory)
                                : Complaints.bytesOf(name + "\n"));
            }
            return true;
        } finally {
            visits.leave();
        }
    }

    /** A hook expects the file to be written, and a backup may be among the files still to come. */
    private void save(String name, FileOnDisk file, Contents contents, @Nullable String backup) throws IOException {
        if (backup == null && !lisp.isTrue("after-save-hook")) {
            replacements.begin(name, file, contents);
        } else {
            replacements.replace(file, contents, backup);
            lisp.runHook("after-save-hook");
        }
    }

    /** Null if the file has had its turn, under any name. */
    private @Nullable FileOnDisk findOnce(String given, boolean writes) throws IOException {
        FileStatus status = files.status(given);
        if (status.isDirectory()) throw new IOException("Is a directory");
        if (!status.isRegular()) throw new IOException("Not a regular file");
        String name = files.trueName(given);
        // A replaced file gives up its inode, which the next may get. One with several names keeps it.
        if (!seenNames.add(name) || (status.links() > 1 && !seen.add(List.of(status.device(), status.inode()))))
            return null;
        files.checkAccess(name, AccessMode.READ);
        if (writes) files.checkAccess(name, AccessMode.WRITE);
        // The superuser may write anything, but a file that nobody may write is not meant to be changed.
        if (writes && (status.permissions() & 0222) == 0) throw new AccessDeniedException(name);
        return FileOnDisk.of(files, name, status, fileReading.envelopeOf(given));
    }

    /** Returns the file's new contents, or null if the actions only looked. */
    private @Nullable Contents runActions(String file) throws IOException {
        Buffer buffer = visits.visit(file);
        Rope text = buffer.rope();
        Object coding = buffer.value(CodingSystems.BUFFER_CODING);
        String visited = VisitedFile.nameOf(buffer);
        script.run();
        if (!buffer.isLive()) throw LispError.error("The actions killed the file's buffer");
        if (!Objects.equals(visited, VisitedFile.nameOf(buffer)))
            throw LispError.error("The actions gave the buffer another file; write-region writes a copy");
        buffers.setCurrent(buffer);
        boolean untouched =
                !buffer.isModified() && buffer.rope() == text && buffer.value(CodingSystems.BUFFER_CODING) == coding;
        return untouched ? null : savedForm.of(file);
    }

    private @Nullable String backupName(String file, Invocation invocation) {
        String suffix = Objects.requireNonNullElse(invocation.value(Option.IN_PLACE), "");
        if (!suffix.isEmpty()) return file + suffix;
        if (!invocation.has(Option.BACKUP)) return null;
        String backup = expandFileName(lisp, findBackupFileName(lisp, file).get(0));
        FileErrors.attempt("Backing up", () -> files.makePrivateDirectories(Names.parent(backup)), backup);
        return backup;
    }

    /** It names the file itself, since patch and git refuse a link, and a name with .. in it. */
    private static byte[] diff(FileOnDisk file, Contents contents, String directory) throws IOException {
        ByteArrayOutputStream after = new ByteArrayOutputStream();
        contents.writeTo(after);
        String inside = Names.child(directory, "");
        String name = file.name().substring(file.name().startsWith(inside) ? inside.length() : 1);
        return UnifiedDiff.of(name, file.read(), after.toByteArray());
    }
}
