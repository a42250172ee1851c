package stipple.app.develop.vc;

import static stipple.app.develop.vc.LogEdit_Calls.logEdit;
import static stipple.app.develop.vc.LogEdit_Calls.logEditToggleHeader;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Backend.Commit;
import stipple.app.develop.vc.backend.FileState;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Asks for a message in the log editor, and commits. */
@Feature("vc")
final class Commits {
    /** Functions run before a commit. */
    @Defvar
    static final String BEFORE = "vc-before-checkin-hook";

    /** Functions run after a commit. */
    @Defvar
    static final String AFTER = "vc-checkin-hook";

    private static final String BUFFER = "*vc-log*";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Changes changes;
    private final Diffs diffs;
    private final Set<Buffer> committing = new HashSet<>();

    Commits(Lisp lisp, Buffers buffers, Filesets filesets, Jobs jobs, Changes changes, Diffs diffs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.filesets = filesets;
        this.jobs = jobs;
        this.changes = changes;
        this.diffs = diffs;
    }

    /** Commit FILES, which are under BACKEND, with the message COMMENT. If it is nil, or with EDIT, it is edited first. */
    @Defun
    void vcCheckin(Object files, Object unusedBackend, @Nullable String comment, boolean edit) {
        Fileset given = filesets.of(files);
        boolean onlyFiles = !given.paths().isEmpty() && given.paths().stream().noneMatch(path -> path.endsWith("/"));
        Fileset chosen = onlyFiles ? given : changedIn(given);
        if (comment != null && !edit) commit(chosen, LogMessage.plain(comment), () -> {}, () -> {});
        else compose(chosen, comment, backend -> backend.diff(chosen.paths(), null, null));
    }

    private Fileset changedIn(Fileset files) {
        Map<String, FileState> states = new TreeMap<>(
                jobs.<Map<String, FileState>>now(files.repository(), backend -> backend.changes(files.paths())));
        states.values().removeIf(state -> !state.isChange());
        if (states.isEmpty()) throw LispError.userError("There are no changes to commit in " + files.describe());
        return new Fileset(files.repository(), List.copyOf(states.keySet()));
    }

    /** Commit what is staged, and no other change. This also ends a merge. */
    @Command(keys = "vc-prefix-map: c")
    void vcCommitStaged() {
        compose(filesets.repository().whole(), null, backend -> backend.stagedDiff(null));
    }

    private void compose(Fileset files, @Nullable String given, Function<Backend, byte[]> patch) {
        String start = given != null ? given : jobs.now(files.repository(), Backend::mergeMessage);
        edit(files, start, patch, (log, message) -> {
            if (!committing.add(log)) throw LispError.userError("This commit is already under way");
            long tick = log.contents().charsTick();
            try {
                commit(files, message, () -> committing.remove(log), () -> close(log, tick));
            } catch (LispError failure) {
                committing.remove(log);
                throw failure;
            }
        });
    }

    void reword(Repository repository, String revision, Runnable done) {
        Consumer<Backend> check = backend -> {
            if (!backend.resolve(revision).equals(backend.head().revision()))
                throw LispError.userError("Only the message of the checked-out revision can be changed");
        };
        jobs.act(repository, check);
        edit(
                repository.whole(),
                jobs.now(repository, backend -> backend.message(revision)),
                backend -> backend.diff(List.of(), backend.parent(revision), revision),
                (log, message) -> {
                    long tick = log.contents().charsTick();
                    changes.soon(
                            "Changing the message",
                            repository,
                            check.andThen(backend -> backend.reword(message.text())),
                            () -> {
                                close(log, tick);
                                done.run();
                            });
                });
    }

    private void edit(
            Fileset files,
            @Nullable String start,
            Function<Backend, byte[]> patch,
            BiConsumer<Buffer, LogMessage> finish) {
        Buffer earlier = buffers.find(BUFFER);
        if (earlier != null && committing.contains(earlier)) throw LispError.userError("A commit is still under way");
        Buffer log = buffers.getOrCreate(BUFFER);
        log.setLocal(Buffers.DEFAULT_DIRECTORY, files.repository().root());
        Filesets.attach(log, () -> files);
        Object parameters = list(
                cons(
                        lisp.intern(LogEdit.LIST_FILES),
                        new JavaFunction(
                                "vc-log-files",
                                unused -> files.paths().isEmpty() ? staged(files, patch) : files.paths())),
                cons(
                        lisp.intern(LogEdit.DIFF),
                        JavaFunction.running("vc-log-diff", () -> diffs.show(files, "There are no changes", patch))));
        logEdit(
                lisp,
                JavaFunction.running(
                        "vc-finish-logentry",
                        () -> finish.accept(log, LogMessage.parse(log.rope().toString()))),
                true,
                parameters,
                log);
        if (start != null) LogEdit.setText(log, start.strip());
        log.contents().setModified(false);
    }

    /** The files that a patch names. */
    private List<String> staged(Fileset files, Function<Backend, byte[]> patch) {
        return Views.decode(jobs.now(files.repository(), patch))
                .toString()
                .lines()
                .filter(line -> line.startsWith("diff --git ") && line.contains("b/"))
                .map(line -> line.replaceFirst("^diff --git .* (\"?)b/", "$1"))
                .toList();
    }

    /** The message stays in its buffer until the commit has succeeded, and after that if it was edited meanwhile. */
    private void close(Buffer log, long tick) {
        if (!log.isLive() || log.contents().charsTick() != tick) return;
        LogEdit.close(lisp, log);
    }

    private void commit(Fileset files, LogMessage message, Runnable always, Runnable done) {
        if (message.text().isBlank()) throw LispError.userError("The commit needs a message");
        if (!files.paths().isEmpty()) filesets.save(files, true);
        lisp.runHook(BEFORE);
        Commit commit = new Commit(
                files.paths(),
                message.text(),
                message.header("Author"),
                message.header("Date"),
                message.isSet("Amend"),
                message.isSet("Sign-Off"),
                message.isSet("No-Verify"));
        jobs.soon(
                "Committing",
                files.repository(),
                backend -> {
                    backend.commit(commit);
                    return T;
                },
                unused -> {
                    done.run();
                    lisp.message("Committed " + (files.paths().isEmpty() ? "what was staged" : files.describe()));
                    lisp.runHook(AFTER);
                },
                () -> {
                    always.run();
                    changes.catchUp(files.repository().whole());
                });
    }

    /** Toggle whether this commit replaces the last one. An empty message becomes that one's. */
    @Command(
            name = {"vc-git-log-edit-toggle-amend", "vc-hg-log-edit-toggle-amend"},
            keys = "log-edit-mode-map: C-c C-e")
    void toggleAmend() {
        Repository repository = filesets.repository();
        String last = jobs.now(repository, backend -> {
            String head = backend.head().revision();
            if (head == null) throw LispError.userError("Nothing has been committed yet");
            return backend.message(head);
        });
        Buffer log = buffers.current();
        if (logEditToggleHeader(lisp, "Amend", "yes")
                && LogMessage.parse(log.rope().toString()).text().isBlank()) LogEdit.setText(log, last);
    }

    /** Toggle whether Git adds a Signed-off-by line to this commit. */
    @Command(keys = "log-edit-mode-map: C-c C-s")
    void vcGitLogEditToggleSignoff() {
        logEditToggleHeader(lisp, "Sign-Off", "yes");
    }

    /** Toggle whether Git skips the hooks that check this commit. */
    @Command(keys = "log-edit-mode-map: C-c C-n")
    void vcGitLogEditToggleNoVerify() {
        logEditToggleHeader(lisp, "No-Verify", "yes");
    }
}
