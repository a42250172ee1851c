package stipple.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** A flood of output in M-x term, beside Emacs. */
class TermBenchmark {
    private static final int KEYS = 5;

    /** An editor that has not finished by then is judged by how far it has come. */
    private static final int LONGEST_MILLIS = 10_000;

    @TempDir
    Path folder;

    @Test
    void flood() throws IOException {
        Scoreboard board = new Scoreboard();
        Path file = Files.writeString(folder.resolve("text.txt"), Prose.lines(10));
        for (Contender editor : Contender.all()) {
            if (!editor.runsLisp()) continue;
            try (PtyRun run = editor.open(file, 80, 24)) {
                run.keys("M-:").text("(term \"/bin/sh\")").keys("RET").await("char run");
                run.text("echo warm$((1+1))").keys("RET").await("warm2");
                long before = System.nanoTime();
                run.text("seq 1000000; echo done$((1+1))").keys("RET");
                run.await(
                        "the end",
                        () -> run.screen().contains("done2") || Scoreboard.millisSince(before) > LONGEST_MILLIS);
                board.put(
                        "lines a second of seq 1000000 in term",
                        editor.name(),
                        1000.0 * lastNumber(run) / Scoreboard.millisSince(before));
                run.text("seq 1000000000")
                        .keys("RET")
                        .awaitGone("done2")
                        .keys("C-c M-x")
                        .await("M-x");
                board.put("ms from key to echo meanwhile", editor.name(), echoTime(run));
            }
        }
        board.print();
    }

    private static int lastNumber(PtyRun run) {
        return run.screen()
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("[0-9]{1,7}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElseThrow();
    }

    private static double echoTime(PtyRun run) {
        List<Double> times = new ArrayList<>();
        for (int i = 1; i <= KEYS; i++) {
            long before = System.nanoTime();
            run.text("z").await("M-x " + "z".repeat(i));
            times.add(Scoreboard.millisSince(before));
        }
        return Scoreboard.median(times);
    }
}
