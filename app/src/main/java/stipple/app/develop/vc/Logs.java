package stipple.app.develop.vc;

import static stipple.app.develop.vc.LogView_Calls.logViewMode;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.TextReading_Calls.readNumber;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.LogQuery;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;

/** The commands that show a repository's history. */
@Feature("vc")
final class Logs {
    /** How many revisions a log shows at first; 0 means all. */
    @Defvar("2000")
    static final String LIMIT = "vc-log-show-limit";

    private static final String BUFFER = "*vc-change-log*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Views views;

    Logs(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, Views views) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.views = views;
    }

    void show(Repository repository, LogQuery query) {
        show(repository, query, 1);
    }

    private void show(Repository repository, LogQuery query, long point) {
        Fileset files = new Fileset(repository, query.paths());
        jobs.soon("Reading the log", repository, backend -> backend.log(query), log -> {
            Buffer buffer = fill(BUFFER, files, log, "No revisions");
            if (buffer == null) return;
            Views.revertsBy(buffer, () -> show(repository, query, buffer.point()));
            if (query.limit() > 0 && LogView.count(buffer) >= query.limit()) {
                offerMore(
                        buffer,
                        "Show 2X entries",
                        () -> show(repository, query.limitedTo(2 * query.limit()), buffer.point()));
                offerMore(buffer, "Show unlimited entries", () -> show(repository, query.limitedTo(0), buffer.point()));
            }
            buffer.setPoint(buffer.clamp(point));
            views.show(buffer);
        });
    }

    private void offerMore(Buffer buffer, String label, Runnable action) {
        LispString button = propertize(
                lisp,
                views.link(label, "button"),
                lisp.intern(LogView.ACTION),
                JavaFunction.running("vc-log-more", action));
        views.replace(buffer, buffer.end(), buffer.end(), LispString.concat(LispString.of("\n"), button));
    }

    private @Nullable Buffer fill(String name, Fileset files, byte[] log, String nothing) {
        if (log.length == 0) lisp.message(nothing);
        if (log.length == 0 && buffers.find(name) == null) return null;
        Buffer buffer = views.fill(name, files, Views.decode(log), () -> logViewMode(lisp));
        return log.length == 0 ? null : buffer;
    }

    private void showOnce(String name, Fileset files, String nothing, Function<Backend, byte[]> work) {
        jobs.soon("Reading the log", files.repository(), work, log -> {
            Buffer buffer = fill(name, files, log, nothing);
            if (buffer == null) return;
            Views.revertsBy(buffer, () -> showOnce(name, files, nothing, work));
            views.show(buffer);
        });
    }

    private long limit(Object given) {
        return Math.max(0, given == NIL ? lisp.longValue(LIMIT) : toLong(given));
    }

    /** A number as the prefix argument is the limit, and C-u asks for the revision and the limit. */
    List<Object> readStartAndLimit() {
        Object prefix = lisp.value("current-prefix-arg");
        if (!(prefix instanceof Cons)) return List.of(NIL, prefix instanceof Long ? prefix : NIL);
        String start =
                filesets.readRevision(filesets.repository(), "Log from revision (default the one checked out): ");
        return List.of(toLisp(start), toLisp(readNumber(lisp, "Number of revisions (0 for all): ", lisp.value(LIMIT))));
    }

    List<Object> readLimitAndStart() {
        if (lisp.value("current-prefix-arg").equals(1L))
            return List.of(1L, LispString.of(filesets.requireRevision(filesets.repository(), "Revision to show: ")));
        List<Object> read = readStartAndLimit();
        return List.of(read.get(1), read.get(0));
    }

    /** Show the log of the current files from the revision START back, with at most LIMIT entries. C-u asks for both. */
    @Command(reader = "readStartAndLimit", keys = "vc-prefix-map: l")
    void vcPrintLog(@Nullable String start, Object limit) {
        Fileset files = filesets.current();
        show(files.repository(), new LogQuery(files.paths(), start, null, null, limit(limit), false));
    }

    /** Show the log of the whole repository, a line for each revision, with at most LIMIT entries from START back. C-u asks for both. A limit of 1 shows that revision in full, with its changes. */
    @Command(reader = "readLimitAndStart", keys = "vc-prefix-map: L")
    void vcPrintRootLog(@Opt Object limit, @Nullable String start) {
        Repository repository = filesets.repository();
        if (limit.equals(1L) && start != null) showRevision(repository, start);
        else show(repository, new LogQuery(List.of(), start, null, null, limit(limit), true));
    }

    /** Shows a revision's message and changes. */
    void showRevision(Repository repository, String revision) {
        jobs.soon(
                "Reading " + revision,
                repository,
                backend -> Views.decode(backend.log(new LogQuery(List.of(), revision, null, null, 1, false)))
                        .concat(Rope.of("\n"))
                        .concat(Views.decode(backend.diff(List.of(), backend.parent(revision), revision))),
                text -> views.show(views.patch("*vc-diff*", repository.whole(), text)));
    }

    List<Object> readBranch() {
        return List.of(LispString.of(filesets.requireRevision(filesets.repository(), "Branch to log: ")));
    }

    /** Show the log of BRANCH. */
    @Command(reader = "readBranch", keys = "vc-prefix-map: b l")
    void vcPrintBranchLog(String branch) {
        show(filesets.repository(), new LogQuery(List.of(), branch, null, null, limit(NIL), true));
    }

    /** Show the revisions whose messages match PATTERN, a regexp of the version control system's own kind. */
    @Command("sSearch the log for: ")
    void vcLogSearch(String pattern) {
        show(filesets.repository(), new LogQuery(List.of(), null, null, pattern, limit(NIL), false));
    }

    List<Object> readMergeSides() {
        return filesets.readMergeSides();
    }

    /** Show the revisions of FILES that OURS would get by merging THEIRS. */
    @Command(reader = "readMergeSides", keys = "vc-prefix-map: M L")
    void vcLogMergebase(Object files, String ours, String theirs) {
        Fileset chosen = filesets.of(files);
        show(chosen.repository(), new LogQuery(chosen.paths(), theirs, ours, null, limit(NIL), true));
    }

    List<Object> readPlace() {
        return List.of(
                lisp.isTrue("current-prefix-arg")
                        ? toLisp(filesets.readRevision(
                                filesets.repository(), "Compare with (default what this branch follows): "))
                        : NIL);
    }

    /** Show the revisions that a pull would bring. PLACE, which a prefix argument asks for, is a remote branch of Git or a path of Mercurial. */
    @Command(reader = "readPlace", keys = "vc-prefix-map: I")
    void vcLogIncoming(@Nullable String place) {
        showOnce(
                "*vc-incoming*",
                filesets.repository().whole(),
                "There is nothing to pull",
                backend -> backend.transferLog(true, place));
    }

    /** Show the revisions that a push would send. PLACE is as for `vc-log-incoming'. */
    @Command(reader = "readPlace", keys = "vc-prefix-map: O")
    void vcLogOutgoing(@Nullable String place) {
        showOnce(
                "*vc-outgoing*",
                filesets.repository().whole(),
                "There is nothing to push",
                backend -> backend.transferLog(false, place));
    }

    /** Show the revisions that changed the lines from START to END, each with what it did to them. */
    @Command(value = "r", keys = "vc-prefix-map: h")
    void vcRegionHistory(long start, long end) {
        Fileset file = filesets.visited();
        Buffer buffer = buffers.current();
        buffer.checkRange(Math.min(start, end), Math.max(start, end));
        Rope text = buffer.rope();
        Coding coding = FileHunks.codingOf(buffer);
        long first = text.newlinesBefore(Math.min(start, end) - 1);
        long last = Math.max(first, text.newlinesBefore(Math.max(Math.max(start, end) - 2, 0)));
        showOnce("*VC-history*", file, "No revisions", backend -> {
            String head = backend.head().revision();
            if (head == null) return new byte[0];
            // The buffer's lines need not have the numbers that they were committed with.
            FileHunks hunks = new FileHunks(backend.contents(file.path(), head), coding, text);
            long from = hunks.oldBoundary(first, false);
            long to = hunks.oldBoundary(last + 1, true);
            if (to <= from) throw LispError.userError("These lines have not been committed yet");
            return backend.lineHistory(file.path(), from + 1, to);
        });
    }
}
