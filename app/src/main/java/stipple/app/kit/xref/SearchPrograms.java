package stipple.app.kit.xref;

import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.Errand;
import stipple.app.kit.project.ProjectFiles;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Has ripgrep or a grep rule out files. The editor's own matcher reads the rest, so a regexp means the same with any program. */
@Feature("xref")
final class SearchPrograms {
    /** What narrows a search of many files: `ripgrep', `git-grep', `grep', `none', or nil for the first that is installed. */
    @Defvar
    static final String PROGRAM = "xref-search-program";

    private static final List<String> KINDS = List.of("ripgrep", "git-grep", "grep");
    /** Fewer files than this are read sooner than a program starts. */
    private static final int FEW = 8;
    /** A remote command is one argument of a shell, which Linux limits to 128 KB. */
    private static final int LONGEST_COMMAND = 40_000;

    /** Well within the 2 MB that all the arguments of a local program may take. */
    private static final int LONGEST_LOCAL_COMMAND = 400_000;

    private final Lisp lisp;
    private final ProjectFiles programs;
    private final Buffers buffers;

    SearchPrograms(Lisp lisp, ProjectFiles programs, Buffers buffers) {
        this.lisp = lisp;
        this.programs = programs;
        this.buffers = buffers;
    }

    /** Those of the files that may hold one of the texts, or that are being visited, in their order. */
    List<String> candidates(List<String> files, List<String> texts, boolean folds) {
        String directory = files.isEmpty() ? "" : sharedDirectory(files);
        List<String> command = commandFor(directory, files, texts, folds);
        if (command.isEmpty()) return files;
        List<String> kept = new ArrayList<>();
        for (List<String> batch : batches(command, directory, files, LONGEST_LOCAL_COMMAND))
            kept.addAll(kept(batch, directory, programs.ask(directory, words(command, directory, batch))));
        return kept;
    }

    /** As {@link #candidates} for sorted files, without waiting. {@code use} gets each batch, and what to run when it is ready for the next. */
    void narrow(
            Errand errand,
            List<String> files,
            List<String> texts,
            boolean folds,
            BiConsumer<List<String>, Runnable> use,
            Runnable done) {
        String directory = files.isEmpty() ? "" : sharedDirectory(List.of(files.get(0), files.get(files.size() - 1)));
        List<String> command = commandFor(directory, files, texts, folds);
        if (command.isEmpty()) {
            use.accept(files, done);
            return;
        }
        List<List<String>> batches = batches(command, directory, files, 2 * LONGEST_COMMAND);
        Runnable rest = done;
        for (int i = batches.size() - 1; i >= 0; i--) {
            List<String> batch = batches.get(i);
            Runnable next = rest;
            rest = () -> programs.askLater(
                    errand,
                    directory,
                    words(command, directory, batch),
                    answer -> use.accept(kept(batch, directory, answer), next));
        }
        errand.then(rest);
    }

    /** Empty if no program is to be asked. */
    private List<String> commandFor(String directory, List<String> files, List<String> texts, boolean folds) {
        String chosen = lisp.isTrue(PROGRAM) ? symbolName(lisp.value(PROGRAM)) : null;
        if (chosen != null && !chosen.equals("none") && !KINDS.contains(chosen))
            throw LispError.userError("xref-search-program is not ripgrep, git-grep, grep, none or nil");
        if (texts.isEmpty()
                || !directory.endsWith("/")
                || "none".equals(chosen)
                || (chosen == null && files.size() < FEW)) return List.of();
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory)) {
            for (String kind : chosen == null ? KINDS : List.of(chosen)) {
                List<String> command = command(kind, texts, folds);
                if (executableFind(lisp, command.get(0), T) != null) return command;
            }
        }
        if (chosen != null)
            throw LispError.userError("xref-search-program names " + chosen + ", which is not installed");
        return List.of();
    }

    private static List<String> command(String kind, List<String> texts, boolean folds) {
        List<String> words = new ArrayList<>(kind.equals("git-grep") ? ProjectFiles.GIT : List.of());
        words.addAll(
                switch (kind) {
                    case "ripgrep" -> List.of("rg", "--no-config", "--null", "--color=never");
                    case "git-grep" ->
                        List.of(
                                "--literal-pathspecs",
                                "grep",
                                "--no-index",
                                "--no-exclude-standard",
                                "--no-full-name",
                                "--no-color",
                                "--no-textconv",
                                "-z");
                    default -> List.of("grep", "--null");
                });
        words.add("-lF");
        if (folds) words.add("-i");
        for (String text : texts) words.addAll(List.of("-e", text));
        words.add("--");
        return words;
    }

    private List<List<String>> batches(List<String> command, String directory, List<String> files, int longestLocal) {
        // Git tries every name that it is given on every file.
        int longest =
                fileRemoteP(lisp, directory) != NIL || command.get(0).equals("git") ? LONGEST_COMMAND : longestLocal;
        List<List<String>> batches = new ArrayList<>();
        for (int from = 0, to = 0; from < files.size(); from = to) {
            for (int size = 0; to < files.size() && size < longest; to++)
                size += files.get(to).length() - directory.length() + 5;
            batches.add(files.subList(from, to));
        }
        return batches;
    }

    private static List<String> words(List<String> command, String directory, List<String> files) {
        return Stream.concat(command.stream(), files.stream().map(file -> "./" + file.substring(directory.length())))
                .toList();
    }

    private List<String> kept(List<String> files, String directory, ProjectFiles.@Nullable Answer answer) {
        // A program that failed has ruled nothing out.
        if (answer == null || answer.status() > 1) return files;
        Set<String> found = new HashSet<>();
        for (String name : answer.names()) found.add(directory + (name.startsWith("./") ? name.substring(2) : name));
        for (Buffer buffer : buffers.all())
            if (buffer.value(Buffers.FILE_NAME) instanceof LispString visited) found.add(visited.toString());
        return files.stream().filter(found::contains).toList();
    }

    private static String sharedDirectory(List<String> files) {
        String shared = files.get(0).substring(0, files.get(0).lastIndexOf('/') + 1);
        for (String file : files)
            while (!file.startsWith(shared))
                shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
        return shared;
    }
}
