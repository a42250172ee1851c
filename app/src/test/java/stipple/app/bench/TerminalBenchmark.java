package stipple.app.bench;

import static stipple.app.bench.Scoreboard.median;
import static stipple.app.bench.Scoreboard.millisSince;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.terminal.PtyRun;

/** Bytes sent, start-up, latency and big files, on a pseudo-terminal. A figure counts once the screen shows the work. */
class TerminalBenchmark {
    private static final int STARTS = 11;
    private final Scoreboard board = new Scoreboard();

    @TempDir
    Path folder;

    private int files;

    @AfterEach
    void print() {
        board.print();
    }

    @Test
    void bytesSent() throws IOException {
        for (Contender editor : Contender.all()) {
            String middle = times(10, editor.down()) + times(7, editor.right()) + editor.insert() + " Z";
            countBytes(
                    "type 30 characters",
                    editor,
                    middle,
                    String.join(" ", "thirtycharacterstypedoneperkey".split("")),
                    "Zthirtycharacterstypedoneperkey");
            countBytes("down 100 lines", editor, "", times(100, editor.down()), "L00100");
            countBytes("down 10 pages", editor, "", times(10, editor.page()), "L003");
            countBytes("split 12 lines", editor, middle, times(12, "RET"), "L00010 Z\n");
            countBytes("kill 12 lines", editor, times(10, editor.down()), times(12, editor.killLine()), "L00046");
        }
    }

    @Test
    void startUp() throws IOException, InterruptedException {
        Map<String, List<Double>> starts = new LinkedHashMap<>();
        // The editors take turns, so that a busy moment costs them all alike.
        for (int i = 0; i < STARTS; i++)
            for (Contender editor : Contender.all()) {
                Path file = fresh(Prose.lines(1000));
                long before = System.nanoTime();
                try (PtyRun run = editor.open(file, 80, 24)) {
                    starts.computeIfAbsent(editor.name(), unused -> new ArrayList<>())
                            .add(millisSince(before));
                    Thread.sleep(500);
                    board.put("MB after start", editor.name(), peakMegabytes(run));
                }
            }
        starts.forEach((editor, times) -> board.put("ms to text on screen", editor, median(times)));
    }

    @Test
    void latency() throws IOException {
        for (Contender editor : Contender.all()) {
            try (PtyRun run = editor.open(fresh("\n" + Prose.lines(1000)), 200, 60)) {
                type(run, editor.insert());
                settle(run, 500);
                List<Double> echoes = echoTimes(run, 150);
                board.put("ms from key to echo, median", editor.name(), median(echoes));
                board.put("ms from key to echo, worst", editor.name(), Collections.max(echoes));
            }
        }
    }

    @Test
    void bigFiles() throws IOException {
        String block = Prose.lines(10_000);
        for (Contender editor : Contender.all()) {
            if (!List.of("stipple", "emacs", "vim").contains(editor.name())) continue;
            openBig(
                    "200 MB file",
                    editor,
                    Prose.write(folder.resolve(editor.name() + "-lines.txt"), block, 200_000_000, "FINIS"));
            openBig(
                    "10 MB line",
                    editor,
                    Prose.write(
                            folder.resolve(editor.name() + "-line.txt"),
                            block.replace('\n', ' '),
                            10_000_000,
                            "\tFINIS"));
        }
    }

    @Test
    void hugeFile() throws IOException {
        String block = Prose.lines(10_000);
        for (Contender editor : Contender.all()) {
            if (!List.of("stipple", "vim").contains(editor.name())) continue;
            openBig(
                    "2 GB file",
                    editor,
                    Prose.write(folder.resolve(editor.name() + "-huge.txt"), block, 2_000_000_000, "FINIS"));
        }
    }

    private void openBig(String label, Contender editor, Path file) throws IOException {
        long before = System.nanoTime();
        try (PtyRun run = editor.open(file, 80, 24)) {
            board.put(label + ": ms to first screen", editor.name(), millisSince(before));
            run.keys(editor.append()).await("the end", () -> unwrapped(run).contains("FINIS"));
            board.put(label + ": ms to its end", editor.name(), millisSince(before));
            board.put(label + ": MB", editor.name(), peakMegabytes(run));
            board.put(label + ": ms from key to echo", editor.name(), median(echoTimes(run, 5)));
        }
        Files.delete(file);
    }

    private void countBytes(String label, Contender editor, String preparation, String keys, String proof)
            throws IOException {
        try (PtyRun run = editor.open(fresh(Prose.lines(1000)), 100, 40)) {
            settle(run, 400);
            type(run, preparation);
            settle(run, 200);
            int before = run.received().length();
            type(run, keys);
            settle(run.await(proof), 200);
            board.put("bytes to " + label, editor.name(), run.received().length() - before);
        }
    }

    private static List<Double> echoTimes(PtyRun run, int count) {
        Random letters = new Random(1);
        StringBuilder typed = new StringBuilder("QZ");
        run.text("QZ").await("the first keys", () -> unwrapped(run).contains("QZ"));
        List<Double> times = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            settle(run, 10);
            String key = Character.toString('A' + letters.nextInt(26));
            String wanted = typed.append(key).substring(Math.max(0, typed.length() - 8));
            long before = System.nanoTime();
            run.text(key).await(wanted, () -> unwrapped(run).contains(wanted));
            times.add(millisSince(before));
        }
        return times;
    }

    private static String unwrapped(PtyRun run) {
        return run.screen().replace("\\\n", "").replace("\n", "");
    }

    private static void type(PtyRun run, String keys) {
        for (String key : keys.split(" ")) settle(run.keys(key), 30);
    }

    /** Waits until the editor has sent nothing for this long. */
    private static void settle(PtyRun run, int millis) {
        for (int size = -1; size != run.received().length(); ) {
            size = run.received().length();
            long before = System.nanoTime();
            run.await("a pause", () -> millisSince(before) >= millis);
        }
    }

    private static double peakMegabytes(PtyRun run) throws IOException {
        String status = Files.readString(Path.of("/proc/" + run.process().pid() + "/status"));
        return Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024.0;
    }

    private static String times(int count, String keys) {
        return (keys + " ").repeat(count);
    }

    private Path fresh(String text) throws IOException {
        return Files.writeString(folder.resolve("text" + files++ + ".txt"), text);
    }
}
