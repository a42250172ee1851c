package stipple.app.kit.xref;

import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.project.ProjectFiles;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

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
        String chosen = lisp.isTrue(PROGRAM) ? symbolName(lisp.value(PROGRAM)) : null;
        if (chosen != null && !chosen.equals("none") && !KINDS.contains(chosen))
            throw LispError.userError("xref-search-program is not ripgrep, git-grep, grep, none or nil");
        if (texts.isEmpty() || files.isEmpty() || "none".equals(chosen) || (chosen == null && files.size() < FEW))
            return files;
        String directory = sharedDirectory(files);
        if (!directory.endsWith("/")) return files;
        for (String kind : chosen == null ? KINDS : List.of(chosen)) {
            Set<String> found = ask(command(kind, texts, folds), directory, files);
            if (found == null) continue;
            for (Buffer buffer : buffers.all())
                if (buffer.value(Buffers.FILE_NAME) instanceof LispString visited) found.add(visited.toString());
            return files.stream().filter(found::contains).toList();
        }
        if (chosen != null)
            throw LispError.userError("xref-search-program names " + chosen + ", which is not installed");
        return files;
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

    private @Nullable Set<String> ask(List<String> command, String directory, List<String> files) {
        Set<String> found = new HashSet<>();
        // Git tries every name that it is given on every file.
        int longest = fileRemoteP(lisp, directory) != NIL || command.get(0).equals("git")
                ? LONGEST_COMMAND
                : LONGEST_LOCAL_COMMAND;
        for (int from = 0, to = 0; from < files.size(); from = to) {
            List<String> words = new ArrayList<>(command);
            for (int size = 0; to < files.size() && size < longest; to++) {
                String name = "./" + files.get(to).substring(directory.length());
                words.add(name);
                size += name.length() + 3;
            }
            ProjectFiles.Answer answer = programs.ask(directory, words);
            if (answer == null) return null;
            // A program that failed has ruled nothing out.
            if (answer.status() > 1) found.addAll(files.subList(from, to));
            else
                for (String name : answer.names())
                    found.add(directory + (name.startsWith("./") ? name.substring(2) : name));
        }
        return found;
    }

    private static String sharedDirectory(List<String> files) {
        String shared = files.get(0).substring(0, files.get(0).lastIndexOf('/') + 1);
        for (String file : files)
            while (!file.startsWith(shared))
                shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
        return shared;
    }
}
