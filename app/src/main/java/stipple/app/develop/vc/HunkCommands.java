package stipple.app.develop.vc;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import com.github.difflib.algorithm.Change;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Moving among a file's changes, and staging or reverting one where it stands. */
@Feature("vc")
final class HunkCommands {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;
    private final Changes changes;

    HunkCommands(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, Views views, Changes changes) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
        this.changes = changes;
    }

    /** The repository is asked anew, since a shell may have changed it after the marks were made. */
    private FileHunks hunks() {
        Fileset file = filesets.visited();
        Buffer buffer = buffers.current();
        byte[] base =
                FileHunks.suits(buffer) ? jobs.now(file.repository(), backend -> backend.hunkBase(file.path())) : null;
        if (base == null)
            throw LispError.userError(
                    file.path() + " has no hunks: it is unregistered, in conflict, filtered or not text");
        return new FileHunks(base, FileHunks.codingOf(buffer), buffer.rope());
    }

    private long lineOf(long position) {
        return buffers.current().rope().newlinesBefore(position - 1);
    }

    /** The hunk at point, or all that the active region touches. */
    private List<Change> chosen(FileHunks hunks) {
        boolean region = useRegionP(lisp);
        long first = lineOf(region ? regionBeginning(lisp) : buffers.current().point());
        long last = region ? lineOf(Math.max(regionEnd(lisp) - 1, regionBeginning(lisp))) : first;
        List<Change> chosen = hunks.changes().stream()
                .filter(change ->
                        change.startRevised <= last && first < Math.max(change.endRevised, change.startRevised + 1))
                .toList();
        if (chosen.isEmpty()) throw LispError.userError("There is no change here");
        return chosen;
    }

    /** Move to the next run of changed lines, or the COUNTth. */
    @Command(value = "p", keys = "vc-prefix-map: ]")
    void vcNextHunk(@Opt(1) long count) {
        List<Change> all = hunks().changes();
        Buffer buffer = buffers.current();
        long line = lineOf(buffer.point());
        long passed = all.stream()
                .filter(change -> count > 0 ? change.startRevised <= line : change.startRevised < line)
                .count();
        long index = count > 0 ? passed + count - 1 : passed + count;
        if (index < 0 || index >= all.size())
            throw LispError.userError(count > 0 ? "No later change" : "No earlier change");
        buffer.setPoint(buffer.clamp(FileHunks.position(buffer.rope(), all.get((int) index).startRevised)));
    }

    /** Move to the previous run of changed lines, or the COUNTth. */
    @Command(value = "p", keys = "vc-prefix-map: [")
    void vcPreviousHunk(@Opt(1) long count) {
        HunkCommands_Calls.vcNextHunk(lisp, -count);
    }

    /** Show what the changed lines at point, or in the region, were before. */
    @Command(keys = "vc-prefix-map: *")
    void vcShowHunk() {
        FileHunks hunks = hunks();
        Fileset file = filesets.visited();
        String patch = "--- a/" + file.path() + "\n+++ b/" + file.path() + "\n" + hunks.unified(chosen(hunks));
        displayBuffer(lisp, views.patch("*vc-hunk*", file, Rope.of(patch)));
    }

    /** Put back what the changed lines at point, or in the region, were before. This is an edit, which undo takes back. */
    @Command(value = "*", keys = "vc-prefix-map: n")
    void vcRevertHunk() {
        FileHunks hunks = hunks();
        List<Change> chosen = chosen(hunks);
        Buffer buffer = buffers.current();
        Rope text = buffer.rope();
        long start = FileHunks.position(text, chosen.get(0).startRevised);
        try (Restore restriction = buffers.saveRestriction()) {
            buffer.widen();
            for (int i = chosen.size() - 1; i >= 0; i--) {
                Change change = chosen.get(i);
                buffer.replace(
                        FileHunks.position(text, change.startRevised),
                        FileHunks.position(text, change.endRevised),
                        hunks.oldText(change));
            }
        }
        buffer.setPoint(buffer.clamp(start));
    }

    /** Stage the changed lines at point, or in the region, as they are in the buffer. `vc-commit-staged' commits them. */
    @Command(keys = "vc-prefix-map: S")
    void vcStageHunk() {
        FileHunks hunks = hunks();
        List<Change> chosen = chosen(hunks);
        Fileset file = filesets.visited();
        changes.now(file, backend -> backend.stage(file.path(), hunks.baseWith(chosen)));
        lisp.set(EditPath.DEACTIVATE_MARK, T);
        lisp.message("Staged " + (chosen.size() == 1 ? "the hunk" : chosen.size() + " hunks")
                + "; C-x v c commits what is staged");
    }

    /** Take the changes of the current files out of the staging area. The files stay as they are. */
    @Command(keys = "vc-prefix-map: U")
    void vcUnstage() {
        Fileset files = filesets.current();
        changes.now(files, backend -> backend.unstage(files.paths()));
        lisp.message("Unstaged " + files.describe());
    }
}
