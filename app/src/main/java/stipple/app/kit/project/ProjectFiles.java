package stipple.app.kit.project;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.Programs_Calls.executableFind;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.os.Launch;
import stipple.core.os.NativeText;
import stipple.core.os.TreeWalk;
import stipple.core.process.Background;
import stipple.core.process.Programs;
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

    /** --modified is avoided: comparing contents would run the repository's filters. */
    static final List<String> GIT_LISTING = Stream.concat(
                    GIT.stream(),
                    Stream.of(
                            "ls-files",
                            "-z",
                            "-t",
                            "--stage",
                            "--cached",
                            "--deleted",
                            "--others",
                            "--exclude-standard"))
            .toList();

    static final List<String> MERCURIAL_LISTING = List.of("hg", "status", "--print0", "--no-status", "-mcau", ".");

    private static final String SUBMODULE_MODE = "160000";

    private final Lisp lisp;
    private final FileSystems files;
    private final TreeWalk walk;
    private final Programs programs;
    private final BackEnds backEnds;
    private final SynchronousProcesses processes;

    /** What a program printed, split at its NULs. */
    public record Answer(long status, List<String> names) {
        static Answer of(long status, String output) {
            return new Answer(
                    status,
                    Arrays.stream(output.split("\0", -1))
                            .filter(name -> !name.isEmpty())
                            .toList());
        }
    }

    ProjectFiles(
            Lisp lisp,
            FileSystems files,
            TreeWalk walk,
            SynchronousProcesses processes,
            Programs programs,
            BackEnds backEnds) {
        this.programs = programs;
        this.backEnds = backEnds;
        this.lisp = lisp;
        this.files = files;
        this.walk = walk;
        this.processes = processes;
    }

    /** Runs a program that prints file names, each with a NUL after it. Null if the directory's machine lacks it. */
    public @Nullable Answer ask(String directory, List<String> command) {
        return guarded(directory, command, () -> {
            SynchronousProcesses.Collected output = new SynchronousProcesses.Collected();
            Object status = processes.run(command, Rope.empty(), Launch.NOWHERE, output);
            return Answer.of(
                    status instanceof Long code ? code : Long.MAX_VALUE,
                    output.text().toString());
        });
    }

    /** As {@link #ask}, without waiting. The program ends with the errand. */
    public void askLater(Errand errand, String directory, List<String> command, Consumer<@Nullable Answer> use) {
        // A file name handler written in Lisp runs its programs itself.
        boolean isHandled = backEnds.isLocal(directory) && !files.isLocal(directory);
        Process program = isHandled ? null : guarded(directory, command, () -> programs.startPiped(command));
        if (program == null) {
            errand.then(() -> use.accept(isHandled ? ask(directory, command) : null));
            return;
        }
        errand.atEnd(() -> {
            if (program.isAlive()) program.destroy();
        });
        errand.aside(() -> answerOf(program), use);
    }

    private static Answer answerOf(Process program) {
        Background.close(program.getOutputStream());
        Background.start(
                "discarded errors",
                () -> Background.close(() -> program.getErrorStream().transferTo(OutputStream.nullOutputStream())));
        try (InputStream output = program.getInputStream()) {
            String text = NativeText.decode(output.readAllBytes());
            return Answer.of(program.waitFor(), text);
        } catch (IOException | InterruptedException broken) {
            return Answer.of(Long.MAX_VALUE, "");
        }
    }

    private <V> @Nullable V guarded(String directory, List<String> command, Supplier<V> run) {
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory);
                Restore guarded =
                        lisp.bind("process-environment", listOf(SAFEGUARDS, lisp.value("process-environment")));
                Restore coding = lisp.bind("coding-system-for-read", lisp.intern("utf-8-unix"))) {
            return executableFind(lisp, command.get(0), T) == null ? null : run.get();
        }
    }

    /** The files that are tracked or could be. Null if no repository can say. */
    @Nullable
    List<String> inRepository(String directory, List<String> ignores, boolean submodules) {
        String kind = repositoryOf(directory);
        List<String> found =
                kind == null ? null : kind.equals(".git") ? ofGit(directory, submodules) : ofMercurial(directory);
        return found == null ? null : without(ignores, directory, found);
    }

    /** ".git" or ".hg", or null. */
    @Nullable
    String repositoryOf(String directory) {
        Object isRepository = new JavaFunction("repository-p", call -> holds(call[0], ".git") || holds(call[0], ".hg"));
        String root = locateDominatingFile(lisp, directory, isRepository);
        if (root == null || !files.isDirectory(directory)) return null;
        return holds(LispString.of(root), ".git") ? ".git" : ".hg";
    }

    static List<String> without(List<String> ignores, String directory, List<String> found) {
        if (ignores.isEmpty()) return found;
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
        Answer answer = ask(directory, GIT_LISTING);
        if (answer == null || answer.status() != 0) return null;
        List<String> modules = new ArrayList<>();
        List<String> found = new ArrayList<>(readGit(directory, answer, modules));
        for (String name : modules)
            if (submodules && isCheckedOut(name))
                found.addAll(Objects.requireNonNullElse(ofGit(name + "/", true), List.of()));
        return found.stream().distinct().sorted().toList();
    }

    boolean isCheckedOut(String submodule) {
        return files.linkTarget(submodule) == null && files.exists(submodule + "/.git");
    }

    /** The files in Git's answer. Its submodules are added to {@code modules}. */
    static List<String> readGit(String directory, Answer answer, List<String> modules) {
        Set<String> found = new LinkedHashSet<>();
        for (String entry : answer.names()) {
            boolean untracked = entry.startsWith("? ");
            String name = directory + entry.substring(untracked ? 2 : entry.indexOf('\t') + 1);
            if (entry.startsWith("R ") || entry.startsWith("S ")) found.remove(name);
            else if (!untracked && entry.startsWith(SUBMODULE_MODE, 2)) {
                if (!modules.contains(name)) modules.add(name);
            } else if (!name.endsWith("/") && !(untracked && isLeftByEditing(name))) found.add(name);
        }
        return found.stream().sorted().toList();
    }

    private static boolean isLeftByEditing(String file) {
        String name = FileNames.fileNameNondirectory(file);
        return name.startsWith(".#") || name.endsWith("~") || (name.startsWith("#") && name.endsWith("#"));
    }

    private @Nullable List<String> ofMercurial(String directory) {
        Answer answer = ask(directory, MERCURIAL_LISTING);
        return answer == null || answer.status() != 0 ? null : readMercurial(directory, answer);
    }

    static List<String> readMercurial(String directory, Answer answer) {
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

    static Pattern pattern(List<String> ignores) {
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
