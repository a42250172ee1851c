package stipple.app.kit.project;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.os.Launch;
import stipple.core.os.TreeWalk;
import stipple.core.process.SynchronousProcesses;
import stipple.core.text.Rope;

/** Lists the files below a directory: by asking its repository, or else by walking it. */
public final class ProjectFiles {
    /** Git, kept from running the programs that a repository's own configuration names. */
    public static final List<String> GIT =
            List.of("git", "--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null");

    /** With no protocol allowed, a partial clone fetches nothing. Mercurial is not to read .hg/hgrc, which names hooks. */
    private static final List<String> SAFEGUARDS =
            List.of("GIT_ALLOW_PROTOCOL=", "GIT_OPTIONAL_LOCKS=0", "HGRCSKIPREPO=1", "HGPLAIN=1");

    private static final String SUBMODULE_MODE = "160000";

    private final Lisp lisp;
    private final FileSystems files;
    private final TreeWalk walk;
    private final SynchronousProcesses processes;

    /** What a program printed, split at its NULs. */
    public record Answer(long status, List<String> names) {}

    ProjectFiles(Lisp lisp, FileSystems files, TreeWalk walk, SynchronousProcesses processes) {
        this.lisp = lisp;
        this.files = files;
        this.walk = walk;
        this.processes = processes;
    }

    /** Runs a program that prints file names, each with a NUL after it. Null if the directory's machine lacks it. */
    public @Nullable Answer ask(String directory, List<String> command) {
        SynchronousProcesses.Collected output = new SynchronousProcesses.Collected();
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory);
                Restore guarded =
                        lisp.bind("process-environment", listOf(SAFEGUARDS, lisp.value("process-environment")));
                Restore coding = lisp.bind("coding-system-for-read", lisp.intern("utf-8-unix"))) {
            if (executableFind(lisp, command.get(0), T) == null) return null;
            Object status = processes.run(command, Rope.empty(), Launch.NOWHERE, output);
            List<String> names =
                    new ArrayList<>(Arrays.asList(output.text().toString().split("\0", -1)));
            names.removeIf(String::isEmpty);
            return new Answer(status instanceof Long code ? code : Long.MAX_VALUE, names);
        }
    }

    /** The files that are tracked or could be. Null if no repository can say. */
    @Nullable
    List<String> inRepository(String directory, List<String> ignores, boolean submodules) {
        Object isRepository = new JavaFunction("repository-p", call -> holds(call[0], ".git") || holds(call[0], ".hg"));
        String root = locateDominatingFile(lisp, directory, isRepository);
        if (root == null || !files.isDirectory(directory)) return null;
        List<String> found = holds(LispString.of(root), ".git") ? ofGit(directory, submodules) : ofMercurial(directory);
        if (found == null || ignores.isEmpty()) return found;
        Pattern ignored = pattern(ignores);
        return found.stream()
                .filter(file ->
                        !ignored.matcher(file.substring(directory.length())).find())
                .toList();
    }

    private boolean holds(Object directory, String name) {
        return files.exists(toText(toLisp(expandFileName(lisp, name, toText(directory)))));
    }

    private @Nullable List<String> ofGit(String directory, boolean submodules) {
        List<String> command = new ArrayList<>(GIT);
        // --modified is avoided: comparing contents would run the repository's filters.
        command.addAll(
                List.of("ls-files", "-z", "-t", "--stage", "--cached", "--deleted", "--others", "--exclude-standard"));
        Answer answer = ask(directory, command);
        if (answer == null || answer.status() != 0) return null;
        Set<String> found = new LinkedHashSet<>();
        for (String entry : answer.names()) {
            lisp.pollQuit();
            boolean untracked = entry.startsWith("? ");
            String name = directory + entry.substring(untracked ? 2 : entry.indexOf('\t') + 1);
            if (entry.startsWith("R ") || entry.startsWith("S ")) found.remove(name);
            else if (!untracked && entry.startsWith(SUBMODULE_MODE, 2)) {
                if (submodules && files.linkTarget(name) == null && files.exists(name + "/.git"))
                    found.addAll(Objects.requireNonNullElse(ofGit(name + "/", true), List.of()));
            } else if (!name.endsWith("/") && !(untracked && isLeftByEditing(name))) found.add(name);
        }
        return found.stream().sorted().toList();
    }

    private static boolean isLeftByEditing(String file) {
        String name = FileNames.fileNameNondirectory(file);
        return name.startsWith(".#") || name.endsWith("~") || (name.startsWith("#") && name.endsWith("#"));
    }

    private @Nullable List<String> ofMercurial(String directory) {
        Answer answer = ask(directory, List.of("hg", "status", "--print0", "--no-status", "-mcau", "."));
        if (answer == null || answer.status() != 0) return null;
        return answer.names().stream()
                .filter(name -> !isLeftByEditing(name))
                .map(name -> directory + name)
                .sorted()
                .toList();
    }

    /** The files of a tree that match none of the patterns, which are as in `project-vc-ignores'. */
    public List<String> under(String directory, List<String> ignores) {
        Pattern ignored = pattern(ignores);
        List<String> found = new ArrayList<>();
        walk.walk(directory, new TreeWalk.Visitor() {
            @Override
            public void file(String name, FileStatus status) {
                if ((status.isRegular() || status.isLink()) && keeps(name)) found.add(name);
            }

            @Override
            public boolean enter(String name, FileStatus status) {
                return !status.isLink() && keeps(name + "/");
            }

            @Override
            public void unreadable(String name, IOException failure) {
                if (name.equals(directory)) throw FileErrors.of("Opening directory", failure, name);
            }

            private boolean keeps(String name) {
                return !ignored.matcher(name.substring(directory.length())).find();
            }
        });
        return found;
    }

    private static Pattern pattern(List<String> ignores) {
        List<String> choices = new ArrayList<>(List.of("(?!)"));
        for (String glob : ignores) {
            boolean rooted = glob.startsWith("./");
            StringBuilder regexp = new StringBuilder(rooted ? "^" : "(?:^|/)");
            glob.substring(rooted ? 2 : 0)
                    .replaceAll("\\*+", "*")
                    .codePoints()
                    .forEach(c -> regexp.append(
                            c == '*' ? "[^/]*" : c == '?' ? "[^/]" : Pattern.quote(Character.toString(c))));
            choices.add(regexp + (glob.endsWith("/") ? "" : "(?:/|\\z)"));
        }
        return Pattern.compile(String.join("|", choices));
    }
}
