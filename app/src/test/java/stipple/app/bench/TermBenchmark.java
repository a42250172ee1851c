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
    private static final int KEYS = 9;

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
                // Each wait has a limit, which a slow editor would pass in one.
                for (int lines = 100_000; lines < 1_000_000; lines += 100_000) awaitNumber(run, lines);
                run.await("done2");
                board.put("ms for seq 1000000 in term", editor.name(), Scoreboard.millisSince(before));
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

    private static void awaitNumber(PtyRun run, int least) {
        run.await(
                "line " + least,
                () -> run.screen().contains("done2")
                        || run.screen()
                                .lines()
                                .map(String::strip)
                                .anyMatch(line -> line.matches("[0-9]{6,7}") && Integer.parseInt(line) >= least));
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
