package stipple.app.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** Scripts, beside Emacs, and a chart of a million rows, beside sort. Both editors must print the same. */
class BatchBenchmark {
    private static final String READ = "(insert-file-contents \"text.txt\")";
    private final Scoreboard board = new Scoreboard();

    @TempDir
    Path folder;

    @AfterEach
    void print() {
        board.print();
    }

    @Test
    void scripts() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("text.txt"), Prose.lines(10_000).repeat(50));
        runJob("print one word", 11, "(princ 'word)");
        runJob(
                "replace a regexp in 20 MB",
                7,
                "(with-temp-buffer " + READ
                        + " (while (re-search-forward \"\\\\<\\\\(r[a-z]+\\\\) barn\" nil t) (replace-match \"\\\\1 house\" t)) (princ (buffer-size)))");
        runJob(
                "sort 500,000 lines",
                3,
                "(with-temp-buffer " + READ + " (sort-lines nil 1 (point-max)) (princ (buffer-substring 9000 9050)))");
        runJob(
                "compute fib 32",
                3,
                "(progn (defun fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (princ (fib 32)))");
    }

    /** Each run swaps two words, so every file changes. */
    @Test
    void editsInPlace() throws IOException, InterruptedException {
        List<String> names =
                IntStream.range(0, 1000).mapToObj(n -> "file" + n + ".txt").toList();
        for (String name : names) Files.writeString(folder.resolve(name), "red barn\n" + Prose.lines(20));
        String edit = "(transpose-words 1)";
        String loop = "(let ((make-backup-files nil) (create-lockfiles nil)) (while argv (with-current-buffer"
                + " (find-file-noselect (pop argv)) " + edit + " (save-buffer) (kill-buffer))))";
        for (Contender editor : Contender.all()) {
            if (!editor.runsLisp()) continue;
            String program = editor.command().get(0);
            List<String> command = new ArrayList<>(
                    program.equals(PtyRun.LAUNCHER)
                            ? List.of(program, "--in-place", "--eval", edit)
                            : List.of(program, "-Q", "--batch", "--eval", loop));
            command.addAll(names);
            String before = Files.readString(folder.resolve("file999.txt"));
            time("ms to edit 1,000 small files", editor.name(), 5, command.toArray(new String[0]));
            assertEquals(
                    before.startsWith("red") ? "barn red" : "red barn",
                    Files.readAllLines(folder.resolve("file999.txt")).get(0));
        }
    }

    @Test
    void chart() throws IOException, InterruptedException {
        Random random = new Random(1);
        Files.write(
                folder.resolve("numbers.txt"),
                Stream.generate(() -> String.format(Locale.ROOT, "%.4f", random.nextDouble() * 1000))
                        .limit(1_000_000)
                        .toList());
        String row = "ms for a million numbers";
        time(row, "stipple", 5, PtyRun.LAUNCHER, "--plot", "line", "numbers.txt");
        time(row, "sort -n", 5, "sort", "-n", "numbers.txt");
    }

    private void runJob(String label, int runs, String form) throws IOException, InterruptedException {
        Set<String> outputs = new HashSet<>();
        for (Contender editor : Contender.all()) {
            if (editor.runsLisp())
                outputs.add(time(
                        "ms to " + label,
                        editor.name(),
                        runs,
                        editor.command().get(0),
                        "-Q",
                        "--batch",
                        "--eval",
                        form));
        }
        assertEquals(1, outputs.size(), label);
    }

    /** Returns what the command printed. */
    private String time(String row, String name, int runs, String... command) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < runs; i++) {
            long before = System.nanoTime();
            assertEquals(
                    0,
                    new ProcessBuilder(command)
                            .directory(folder.toFile())
                            .redirectOutput(output.toFile())
                            .start()
                            .waitFor());
            times.add(Scoreboard.millisSince(before));
        }
        board.put(row, name, Scoreboard.median(times));
        return Files.readString(output);
    }
}
