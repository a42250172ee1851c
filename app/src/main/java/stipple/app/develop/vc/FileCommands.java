package stipple.app.develop.vc;

import static stipple.app.develop.vc.Branches_Calls.vcSwitchBranch;
import static stipple.app.develop.vc.Commits_Calls.vcCheckin;
import static stipple.app.develop.vc.Commits_Calls.vcCommitStaged;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Saving_Calls.setVisitedFileName;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;
import static stipple.core.window.WindowQuitting_Calls.quitWindowsOn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Backend;
import stipple.app.develop.vc.backend.FileState;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;
import stipple.core.os.NativeText;

/** The commands that register, revert, rename, delete and ignore files. */
@Feature("vc")
@Provides(also = {"vc-dispatcher", "vc-git", "vc-hg"})
final class FileCommands {
    /** The keys after C-x v. */
    @Defmap(prefix = "C-x v")
    static final String MAP = "vc-prefix-map";

    /** Non-nil makes `vc-revert' show what it would discard before it asks. */
    @Defvar("t")
    static final String SHOW_DIFF = "vc-revert-show-diff";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Repositories repositories;
    private final Filesets filesets;
    private final Jobs jobs;
    private final Changes changes;
    private final FileNames names;
    private final FileSystems files;
    private final Lazy<Diffs> diffs;

    FileCommands(
            Lisp lisp,
            Buffers buffers,
            Repositories repositories,
            Filesets filesets,
            Jobs jobs,
            Changes changes,
            FileNames names,
            FileSystems files,
            Lazy<Diffs> diffs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.repositories = repositories;
        this.filesets = filesets;
        this.jobs = jobs;
        this.changes = changes;
        this.names = names;
        this.files = files;
        this.diffs = diffs;
    }

    /**
     * Do what the current files need next: register them, mark their conflicts as resolved, or commit their changes. With
     * the prefix argument VERBOSE, files without changes ask for a revision to switch to.
     */
    @Command(value = "P", keys = "vc-prefix-map: v")
    void vcNextAction(boolean verbose) {
        if (visitsStrayFile()) {
            FileCommands_Calls.vcRegister(lisp);
            return;
        }
        Fileset chosen = filesets.current();
        Repository repository = chosen.repository();
        filesets.save(chosen, true);
        Map<String, FileState> states = statesOf(chosen);
        Fileset conflicts = having(repository, states, state -> state == FileState.CONFLICT);
        Fileset changed = having(repository, states, FileState::isChange);
        // A new file that merely lies in a chosen directory is not registered in passing.
        if (!changed.paths().isEmpty()) states.keySet().retainAll(chosen.paths());
        Fileset fresh = having(repository, states, state -> state == FileState.UNREGISTERED);
        if (!conflicts.paths().isEmpty()) resolve(conflicts);
        else if (!fresh.paths().isEmpty()) register(fresh);
        else if (!changed.paths().isEmpty())
            vcCheckin(lisp, listOf(changed.files()), lisp.intern(repository.system().lispName));
        else if (states.containsValue(FileState.IGNORED))
            throw LispError.userError("This file is ignored; C-x v i registers it all the same");
        else if (jobs.now(repository, Backend::mergeMessage) != null) vcCommitStaged(lisp);
        else if (verbose)
            vcSwitchBranch(lisp, repository.root(), filesets.requireRevision(repository, "Revision to switch to: "));
        else lisp.message("Fileset is up-to-date");
    }

    private boolean visitsStrayFile() {
        return VisitedFile.nameOf(buffers.current()) != null && repositories.visitedBy(buffers.current()) == null;
    }

    private Map<String, FileState> statesOf(Fileset chosen) {
        boolean single = chosen.paths().size() == 1 && !chosen.paths().get(0).endsWith("/");
        return new TreeMap<>(jobs.<Map<String, FileState>>now(
                chosen.repository(),
                backend -> single
                        ? Map.of(chosen.path(), backend.state(chosen.path()))
                        : backend.changes(chosen.paths())));
    }

    private static Fileset having(Repository repository, Map<String, FileState> states, Predicate<FileState> wanted) {
        return new Fileset(
                repository,
                states.keySet().stream()
                        .filter(path -> wanted.test(states.get(path)))
                        .toList());
    }

    private void resolve(Fileset conflicts) {
        for (String file : conflicts.files()) {
            if (files.isRegular(file)
                    && toLisp(findFileNoselect(lisp, file)) instanceof Buffer buffer
                    && Tracking.hasMarkers(buffer)
                    && !yesOrNoP(lisp, buffer.name() + " still has conflict markers; mark it as resolved? "))
                throw LispError.userError("Aborted");
        }
        changes.now(conflicts, backend -> backend.markResolved(conflicts.paths()));
        lisp.message("Marked as resolved: " + conflicts.describe());
    }

    /** Put the current files, or FILESET, under version control. Outside a repository, offer to make one. */
    @Command(keys = "vc-prefix-map: i")
    void vcRegister(@Opt Object fileset) {
        if (fileset == NIL && visitsStrayFile()) createAround(lisp.textValue(Buffers.FILE_NAME));
        Fileset chosen = filesets.of(cadr(fileset));
        if (fileset == NIL
                && VisitedFile.nameOf(buffers.current()) != null
                && !files.exists(lisp.textValue(Buffers.FILE_NAME)))
            buffers.current().contents().setModified(true);
        filesets.save(chosen, true);
        Fileset fresh = having(
                chosen.repository(), statesOf(chosen), state -> !state.isRegistered() || state == FileState.REMOVED);
        if (fresh.paths().isEmpty()) throw LispError.userError("This file is already registered");
        register(fresh);
    }

    private void register(Fileset fresh) {
        changes.now(fresh, backend -> backend.register(fresh.paths()));
        lisp.message("Registered " + fresh.describe());
    }

    private void createAround(String file) {
        if (!lisp.isTrue(Repositories.HANDLED))
            throw LispError.userError("`vc-handled-backends' turns version control off");
        Symbol system = readSystem(FileNames.fileNameNondirectory(file) + " is in no repository; make one for: ");
        String root = FileNames.fileNameAsDirectory(
                names.expand(toText(readDirectoryName(lisp, "Make the repository in: ", NIL, NIL, T))));
        if (!file.startsWith(root)) throw LispError.userError(file + " is not in " + root);
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, root)) {
            FileCommands_Calls.vcCreateRepo(lisp, system);
        }
    }

    private Symbol readSystem(String prompt) {
        return lisp.intern(toText(completingRead(lisp, prompt, list("Git", "Hg"), NIL, T, NIL, NIL, "Git")));
    }

    List<Object> readNewSystem() {
        return List.of(readSystem("Make a repository for: "));
    }

    /** Make an empty repository for BACKEND, which is `Git' or `Hg', in this buffer's directory. */
    @Command(reader = "readNewSystem")
    void vcCreateRepo(Symbol backend) {
        changes.now(
                new Repository(VcSystem.named(backend), FileNames.fileNameAsDirectory(names.expand(""))).whole(),
                Backend::create);
    }

    /** Discard the changes of the current files since they were last committed, after asking. */
    @Command(keys = "vc-prefix-map: u")
    void vcRevert() {
        Fileset chosen = filesets.current();
        filesets.save(chosen, true);
        Fileset changed = having(chosen.repository(), statesOf(chosen), FileState::isChange);
        if (changed.paths().isEmpty())
            throw LispError.userError("There are no changes to revert in " + chosen.describe());
        if (!lisp.isTrue(Filesets.SUPPRESS_CONFIRM) && !confirmRevert(changed))
            throw LispError.userError("Revert canceled");
        changes.now(changed, backend -> changed.paths().forEach(backend::revert));
        lisp.message("Reverted " + changed.describe());
    }

    private boolean confirmRevert(Fileset changed) {
        Buffer shown = lisp.isTrue(SHOW_DIFF) ? diffs.get().displayNow(changed) : null;
        try {
            return yesOrNoP(lisp, "Discard changes in " + changed.describe() + "? ");
        } finally {
            if (shown != null) quitWindowsOn(lisp, shown);
        }
    }

    /** Discard the changes of FILE since it was last committed, without asking. */
    @Defun
    void vcRevertFile(String file) {
        Fileset found = repositories.require(file);
        changes.now(found, backend -> backend.revert(found.path()));
    }

    private Fileset registered(String file) {
        Fileset found = Repositories.present(repositories.named(file), file);
        if (!found.paths().isEmpty() && found.paths().get(0).endsWith("/"))
            throw LispError.userError(file + " is a directory");
        if (!jobs.now(found.repository(), backend -> backend.state(found.path()))
                .isRegistered()) throw LispError.userError(file + " is not under version control");
        Buffer buffer = getFileBuffer(lisp, file);
        if (buffer != null && buffer.isModified())
            throw LispError.userError("Please save or undo your changes to " + buffer.name() + " first");
        return found;
    }

    /** Delete FILE, after asking, and have the next commit remove it from the repository. */
    @Command(value = "fVC delete file: ", keys = "vc-prefix-map: x")
    void vcDeleteFile(String file) {
        Fileset found = registered(file);
        FileState state = jobs.now(found.repository(), backend -> backend.state(found.path()));
        if (state == FileState.EDITED || state == FileState.ADDED)
            throw LispError.userError("Please commit or revert your changes before deleting " + found.path());
        if (!yOrNP(lisp, "Really want to delete " + found.path() + "? ")) throw LispError.userError("Aborted");
        Buffer buffer = getFileBuffer(lisp, file);
        changes.now(found, backend -> backend.delete(found.path()));
        if (buffer != null) killBuffer(lisp, buffer);
    }

    /** Give the file OLD the name FRESH, in the work tree and in the next commit. Its buffer follows. */
    @Command("fVC rename file: \nFRename to: ")
    void vcRenameFile(String old, String fresh) {
        Fileset found = registered(old);
        String name = names.expand(
                files.isDirectory(names.expand(fresh)) || fresh.endsWith("/")
                        ? FileNames.fileNameAsDirectory(fresh) + FileNames.fileNameNondirectory(old)
                        : fresh);
        if (getFileBuffer(lisp, name) != null) throw LispError.userError("Already editing new file name");
        if (files.isTaken(name)) throw LispError.userError("New file already exists");
        String path = found.repository().path(name);
        Buffer buffer = getFileBuffer(lisp, old);
        makeDirectory(lisp, FileNames.parentOf(name), true);
        changes.now(new Fileset(found.repository(), List.of(found.path(), path)), backend -> {
            backend.rename(found.path(), path);
            if (buffer == null) return;
            try (Restore current = buffers.select(buffer)) {
                setVisitedFileName(lisp, name, true, true);
            }
        });
    }

    List<Object> readIgnored() {
        boolean remove = lisp.isTrue("current-prefix-arg");
        return List.of(readFileName(lisp, remove ? "File to stop ignoring: " : "File to ignore: "), NIL, bool(remove));
    }

    /**
     * Have version control ignore FILE, which is relative to DIRECTORY. If no file has that name, it may have wildcards.
     * With REMOVE, the prefix argument, take it out of the ignore file instead.
     */
    @Command(reader = "readIgnored", keys = "vc-prefix-map: G")
    void vcIgnore(String file, @Nullable String directory, boolean remove) {
        String name = expandFileName(lisp, file, directory);
        Fileset found = Repositories.present(repositories.named(name), name);
        if (found.paths().isEmpty()) throw LispError.userError("The whole work tree cannot be ignored");
        String path = found.paths().get(0);
        boolean isPattern = !files.isTaken(name) && path.matches("(?s).*[*?\\[].*");
        String rule = jobs.now(found.repository(), backend -> backend.ignoreRule(path, isPattern));
        String list = jobs.now(found.repository(), Backend::ignoreFile);
        FileErrors.attempt(
                "Changing the ignore file", () -> setRule(found.repository().file(list), rule, !remove), list);
        changes.catchUp(new Fileset(found.repository(), List.of(list, path)));
        lisp.message((remove ? "Took " + rule + " out of " : "Put " + rule + " in ") + list);
    }

    private void setRule(String list, String rule, boolean wanted) throws IOException {
        if (files.linkTarget(list) != null) throw LispError.userError(list + " is a symbolic link, and is left alone");
        String text = files.exists(list) ? NativeText.decode(files.read(list)) : "";
        List<String> lines = new ArrayList<>(TextLines.of(text));
        boolean had = lines.removeIf(line -> line.replaceFirst("\r?\n\\z", "").equals(rule));
        if (!had && !wanted) throw LispError.userError(list + " has no line " + rule);
        if (had && wanted) return;
        String changed = wanted
                ? text + (text.isEmpty() || text.endsWith("\n") ? "" : "\n") + rule + "\n"
                : String.join("", lines);
        try (Restore coding = lisp.bind(CodingSystems.FOR_WRITE, lisp.intern("utf-8-unix"))) {
            writeRegion(lisp, changed, NIL, list, NIL, lisp.intern("quiet"));
        }
    }
}
