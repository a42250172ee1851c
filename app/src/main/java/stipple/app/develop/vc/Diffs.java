package stipple.app.develop.vc;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.locals.AutoModes_Calls.setAutoMode;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.kit.diff.Comparisons;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;

/** Shows differences between revisions, and files as they were. */
@Feature("vc")
final class Diffs {
    private static final String BUFFER = "*vc-diff*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;
    private final Lazy<Comparisons> comparisons;

    Diffs(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, Views views, Lazy<Comparisons> comparisons) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
        this.comparisons = comparisons;
    }

    void show(Fileset files, String nothing, Function<Backend, byte[]> work) {
        jobs.soon("Finding changes", files.repository(), work, patch -> {
            Buffer buffer = fill(files, patch);
            Views.revertsBy(buffer, () -> show(files, nothing, work));
            if (patch.length == 0) lisp.message(nothing);
            else views.show(buffer);
        });
    }

    /** What a revision changed. */
    void showRevision(Fileset files, String revision) {
        show(
                files,
                "No changes in " + revision,
                backend -> backend.diff(files.paths(), backend.parent(revision), revision));
    }

    void showBetween(Fileset files, @Nullable String from, @Nullable String to) {
        String nothing = "No changes between " + Objects.requireNonNullElse(from, "working revision") + " and "
                + Objects.requireNonNullElse(to, "workfile");
        show(files, nothing, backend -> backend.diff(files.paths(), from, to));
    }

    /** Shows the files' changes in another window, for a question about them. */
    Buffer displayNow(Fileset files) {
        Buffer buffer = fill(files, jobs.now(files.repository(), backend -> backend.diff(files.paths(), null, null)));
        Views.revertsBy(buffer, () -> showBetween(files, null, null));
        displayBuffer(lisp, buffer);
        return buffer;
    }

    /** One file's patch is read as the file is, so that its hunks apply to the buffer. */
    private Buffer fill(Fileset files, byte[] patch) {
        Buffer visiting =
                files.paths().size() == 1 ? getFileBuffer(lisp, files.files().get(0)) : null;
        Rope text = visiting != null && FileHunks.suits(visiting)
                ? TextDecoder.decode(
                                patch, FileHunks.codingOf(visiting).unsigned().orElse(LineEnd.UNIX))
                        .text()
                : Views.decode(patch);
        return views.patch(BUFFER, files, text);
    }

    private void compare(Fileset files, boolean historic, boolean notUrgent) {
        List<Object> revisions = historic ? readRevisions(files) : List.of(NIL, NIL, NIL);
        if (revisions.get(2) == NIL) filesets.save(files, !notUrgent);
        showBetween(files, name(revisions.get(1)), name(revisions.get(2)));
    }

    private static @Nullable String name(Object revision) {
        return revision == NIL || toText(revision).isEmpty() ? null : toText(revision);
    }

    private List<Object> readRevisions(Fileset files) {
        String older = filesets.readRevision(files.repository(), "Older revision (default the one checked out): ");
        String newer = filesets.readRevision(files.repository(), "Newer revision (default the files): ");
        return List.of(listOf(files.files()), toLisp(older), toLisp(newer));
    }

    List<Object> readVersions() {
        return readRevisions(filesets.current());
    }

    List<Object> readMergeSides() {
        return filesets.readMergeSides();
    }

    /** Show the changes of the current files. With the prefix argument HISTORIC, ask for two revisions. With NOT-URGENT, buffers may stay unsaved. */
    @Command(value = "P\np", keys = "vc-prefix-map: =")
    void vcDiff(@Opt boolean historic, boolean notUrgent) {
        compare(filesets.current(), historic, notUrgent);
    }

    /** Show the changes of the whole work tree. HISTORIC and NOT-URGENT are as for `vc-diff'. */
    @Command(value = "P\np", keys = "vc-prefix-map: D")
    void vcRootDiff(boolean historic, @Opt boolean notUrgent) {
        compare(filesets.repository().whole(), historic, notUrgent);
    }

    /** Show how FILES differ between the revisions OLDER and NEWER. Nil is the one checked out, and the files themselves. */
    @Command(reader = "readVersions")
    void vcVersionDiff(Object files, Object older, Object newer) {
        showBetween(filesets.of(files), name(older), name(newer));
    }

    /** Like `vc-version-diff' with OLDER and NEWER, for the whole work tree that FILES are in. */
    @Command(reader = "readVersions")
    void vcRootVersionDiff(Object files, Object older, Object newer) {
        showBetween(filesets.of(files).repository().whole(), name(older), name(newer));
    }

    /** Show what the revision OURS would get in FILES by merging THEIRS: the changes since their common ancestor. */
    @Command(reader = "readMergeSides", keys = "vc-prefix-map: M D")
    void vcDiffMergebase(Object files, String ours, String theirs) {
        Fileset chosen = filesets.of(files);
        show(
                chosen,
                "No changes in " + theirs,
                backend -> backend.diff(chosen.paths(), backend.commonAncestor(ours, theirs), theirs));
    }

    /** Compare this file with its committed text in Ediff. HISTORIC and NOT-URGENT are as for `vc-diff'. */
    @Command("P\np")
    void vcEdiff(boolean historic, @Opt boolean notUrgent) {
        Fileset file = filesets.current();
        List<Object> revisions = historic ? readRevisions(file) : List.of(NIL, NIL, NIL);
        filesets.save(file, !notUrgent);
        Diffs_Calls.vcVersionEdiff(lisp, listOf(file.files()), revisions.get(1), revisions.get(2));
    }

    /** Compare the revisions OLDER and NEWER of the one file in FILES in Ediff. They are as for `vc-version-diff'. */
    @Command(reader = "readVersions")
    void vcVersionEdiff(Object files, Object older, Object newer) {
        Fileset file = filesets.of(files);
        Buffer old = revisionOf(file, name(older));
        Buffer fresh = name(newer) == null
                ? buffers.resolveLive(findFileNoselect(lisp, file.files().get(0)))
                : revisionOf(file, name(newer));
        comparisons.get().compare(old, fresh, () -> {
            for (Buffer made : List.of(old, fresh))
                if (made.isLive() && VisitedFile.nameOf(made) == null) killBuffer(lisp, made);
        });
    }

    /** Return a read-only buffer with FILE as it was in REVISION, by default the one checked out. No file is written. */
    @Defun
    Buffer vcFindRevision(String file, Object revision, @Opt Object unusedBackend) {
        return revisionOf(filesets.of(LispString.of(file)), name(revision));
    }

    Buffer revisionOf(Fileset file, @Nullable String given) {
        String revision = given != null
                ? given
                : jobs.now(file.repository(), Backend::head).revision();
        if (revision == null) throw LispError.userError("Nothing has been committed yet");
        byte[] bytes = jobs.now(file.repository(), backend -> backend.contents(file.path(), revision));
        String name = file.files().get(0);
        Buffer visiting = getFileBuffer(lisp, name);
        Coding coding = visiting != null && FileHunks.suits(visiting)
                ? FileHunks.codingOf(visiting).with(LineEnd.UNDECIDED)
                : Coding.UNDECIDED;
        TextDecoder.Decoded decoded = TextDecoder.decode(bytes, coding);
        String title = FileNames.fileNameNondirectory(name) + ".~" + Views.brief(revision) + "~";
        return views.fill(title, file, decoded.text(), () -> {
            try (Restore named = lisp.bind(Buffers.FILE_NAME, name)) {
                setAutoMode(lisp);
            }
            lisp.setLocal(
                    CodingSystems.BUFFER_CODING, lisp.intern(decoded.coding().name()));
        });
    }

    List<Object> readRevisionToVisit() {
        return List.of(toLisp(
                filesets.readRevision(filesets.repository(), "Revision to visit (default the one checked out): ")));
    }

    /** Show this file as it was in REVISION, in another window. */
    @Command(reader = "readRevisionToVisit", keys = "vc-prefix-map: ~")
    void vcRevisionOtherWindow(Object revision) {
        switchToBufferOtherWindow(lisp, revisionOf(filesets.current(), name(revision)));
    }
}
