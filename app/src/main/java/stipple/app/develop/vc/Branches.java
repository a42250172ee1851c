package stipple.app.develop.vc;

import static stipple.app.kit.comint.Comint_Calls.makeComintInBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.Backend.Stash;
import stipple.app.develop.vc.backend.Backend.Transfer;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Branches, tags and stashes, and the commands that pull, push and merge. */
@Feature("vc")
final class Branches {
    /** Functions run after a branch or tag has been checked out. */
    @Defvar
    static final String RETRIEVE_HOOK = "vc-retrieve-tag-hook";

    /** The text property that names the stash on a line of a listing. */
    static final String STASH = "vc-stash";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Changes changes;
    private final Launching launching;
    private final Diffs diffs;

    Branches(
            Lisp lisp,
            Buffers buffers,
            Repositories repositories,
            Filesets filesets,
            Jobs jobs,
            Changes changes,
            Launching launching,
            Diffs diffs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;
        this.filesets = filesets;
        this.jobs = jobs;
        this.changes = changes;
        this.launching = launching;
        this.diffs = diffs;
    }

    List<Object> readTag() {
        boolean branch = lisp.isTrue("current-prefix-arg");
        return List.of(
                LispString.of(filesets.repository().root()),
                readString(lisp, branch ? "New branch name: " : "New tag name: "),
                bool(branch));
    }

    /** Give the tag NAME to what is checked out in DIRECTORY. With BRANCH, the prefix argument, make a branch instead. */
    @Command(reader = "readTag", keys = "vc-prefix-map: s")
    void vcCreateTag(String directory, String name, boolean branch) {
        if (branch) Branches_Calls.vcCreateBranch(lisp, directory, name);
        else
            changes.soon(
                    "Making the tag " + name,
                    repositories.require(directory).repository(),
                    backend -> backend.createTag(name),
                    () -> {});
    }

    List<Object> readNewBranch() {
        Repository repository = filesets.repository();
        Object name = readString(lisp, "New branch name: ");
        String start = lisp.isTrue("current-prefix-arg") ? filesets.readRevision(repository, "Start it at: ") : null;
        return List.of(LispString.of(repository.root()), name, toLisp(start));
    }

    /** In the repository of DIRECTORY, make the branch NAME and switch to it. It begins at START, which a prefix argument asks for. */
    @Command(reader = "readNewBranch", keys = "vc-prefix-map: b c")
    void vcCreateBranch(String directory, String name, @Nullable String start) {
        changes.soon(
                "Making the branch " + name,
                repositories.require(directory).repository(),
                backend -> backend.createBranch(name, start),
                () -> {});
    }

    List<Object> readBranch() {
        Repository repository = filesets.repository();
        return List.of(
                LispString.of(repository.root()),
                LispString.of(filesets.requireRevision(repository, "Switch to branch or tag: ")));
    }

    /** In the repository of DIRECTORY, check out the branch, tag or revision NAME. Buffers without unsaved changes follow. */
    @Command(
            name = {"vc-switch-branch", "vc-retrieve-tag"},
            reader = "readBranch",
            keys = {"vc-prefix-map: b s", "vc-prefix-map: r"})
    void vcSwitchBranch(String directory, String name) {
        Repository repository = repositories.require(directory).repository();
        filesets.save(repository.whole(), false);
        changes.soon(
                "Switching to " + name,
                repository,
                backend -> backend.switchTo(name),
                () -> lisp.runHook(RETRIEVE_HOOK));
    }

    /** Put away the changes of the work tree, or of the files marked in a listing, with the DESCRIPTION. */
    @Command(
            name = {"vc-stash", "vc-git-stash"},
            value = "sStash description: ",
            keys = "vc-prefix-map: z c")
    void vcStash(String description) {
        Fileset files = VcDirListing.marked(buffers.current())
                .orElse(filesets.repository().whole());
        filesets.save(files, true);
        changes.soon(
                "Stashing", files.repository(), backend -> backend.stash(description, files.paths(), false), () -> {});
    }

    /** Make a stash of the work tree's changes, and keep them in the files too. */
    @Command(
            name = {"vc-stash-snapshot", "vc-git-stash-snapshot"},
            keys = "vc-prefix-map: z s")
    void vcStashSnapshot() {
        Repository repository = filesets.repository();
        filesets.save(repository.whole(), true);
        String description = formatTimeString(lisp, "Snapshot of %F %R");
        changes.soon("Stashing", repository, backend -> backend.stash(description, List.of(), true), () -> {});
    }

    List<Object> readStash() {
        Object here = getTextProperty(
                lisp, buffers.current().lineStart(buffers.current().point()), lisp.intern(STASH));
        if (here != NIL) return List.of(here);
        List<Stash> stashes = jobs.now(filesets.repository(), Backend::stashes);
        if (stashes.isEmpty()) throw LispError.userError("Nothing is stashed");
        List<String> titles = stashes.stream()
                .map(stash -> stash.name() + " " + stash.description())
                .toList();
        Object chosen = completingRead(
                lisp, "Stash (default " + titles.get(0) + "): ", listOf(titles), NIL, T, NIL, NIL, titles.get(0));
        int index = titles.indexOf(toText(chosen));
        if (index < 0) throw LispError.userError("There is no such stash");
        return List.of(LispString.of(stashes.get(index).name()));
    }

    /** Make the changes of the stash NAME, and drop it. */
    @Command(
            name = {"vc-stash-pop", "vc-git-stash-pop"},
            reader = "readStash",
            keys = "vc-prefix-map: z p")
    void vcStashPop(String name) {
        apply(name, true);
    }

    /** Make the changes of the stash NAME, and keep it. */
    @Command(
            name = {"vc-stash-apply", "vc-git-stash-apply"},
            reader = "readStash",
            keys = "vc-prefix-map: z a")
    void vcStashApply(String name) {
        apply(name, false);
    }

    private void apply(String name, boolean drop) {
        Repository repository = filesets.repository();
        filesets.save(repository.whole(), false);
        changes.soon("Applying " + name, repository, backend -> backend.applyStash(name, drop), () -> {});
    }

    /** Show the changes of the stash NAME. */
    @Command(
            name = {"vc-stash-show", "vc-git-stash-show"},
            reader = "readStash",
            keys = "vc-prefix-map: z =")
    void vcStashShow(String name) {
        diffs.show(filesets.repository().whole(), "No changes in " + name, backend -> backend.stashDiff(name));
    }

    /** Throw away the stash NAME, after asking. */
    @Command(
            name = {"vc-stash-delete", "vc-git-stash-delete"},
            reader = "readStash",
            keys = "vc-prefix-map: z k")
    void vcStashDelete(String name) {
        Repository repository = filesets.repository();
        if (yOrNP(lisp, "Throw away " + name + "? "))
            changes.soon("Dropping " + name, repository, backend -> backend.dropStash(name), () -> {});
    }

    /** Bring the changes of the repository that this one follows. With the prefix argument EDIT, edit the command first. */
    @Command(
            name = {"vc-pull", "vc-update"},
            value = "P",
            keys = "vc-prefix-map: +")
    void vcPull(@Opt boolean edit) {
        transfer(Transfer.PULL, null, edit);
    }

    /** Send the commits of this branch to the repository that it follows. With the prefix argument EDIT, edit the command first. */
    @Command(value = "P", keys = "vc-prefix-map: P")
    void vcPush(@Opt boolean edit) {
        transfer(Transfer.PUSH, null, edit);
    }

    /** Ask for a branch, and merge it into the one that is checked out. */
    @Command(keys = "vc-prefix-map: m")
    void vcMerge() {
        transfer(Transfer.MERGE, filesets.requireRevision(filesets.repository(), "Merge from branch: "), false);
    }

    /** The program runs on a terminal of its own, so that it can show its progress and ask for a password. */
    private void transfer(Transfer transfer, @Nullable String revision, boolean edit) {
        Repository repository = filesets.repository();
        if (transfer != Transfer.PUSH) filesets.save(repository.whole(), false);
        List<String> arguments = jobs.offer(
                repository, jobs.now(repository, backend -> backend.transferArguments(transfer, revision)), edit);
        String name = launching.programName(repository);
        String title = name + " " + String.join(" ", arguments);
        Buffer buffer = buffers.getOrCreate(
                "*vc-" + repository.system().witness.substring(1) + " : " + repository.root() + "*");
        if (getBufferProcess(lisp, buffer) != null)
            throw LispError.userError("A command is still running in " + buffer.name());
        List<String> variables = new ArrayList<>(List.of("GIT_PAGER=cat", "HGPLAIN=1"));
        variables.addAll(Launching.MISLEADING);
        try (Restore current = buffers.select(buffer);
                Restore environment =
                        lisp.bind("process-environment", listOf(variables, lisp.value("process-environment")))) {
            lisp.set(Buffers.DEFAULT_DIRECTORY, repository.root());
            eraseBuffer(lisp);
            buffer.insert(title + "\n");
            makeComintInBuffer(lisp, name, buffer, launching.program(repository), NIL, arguments.toArray());
            Filesets.attach(buffer, repository::whole);
        }
        displayBuffer(lisp, buffer);
        LispProcess process = getBufferProcess(lisp, buffer);
        if (process == null) return;
        setProcessSentinel(lisp, process, JavaFunction.running("vc-transfer-ended", () -> {
            if (process.isLive()) return;
            changes.catchUp(repository.whole());
            lisp.message(title + (process.exitStatus() == 0 ? "...done" : " did not succeed; see " + buffer.name()));
        }));
    }
}
