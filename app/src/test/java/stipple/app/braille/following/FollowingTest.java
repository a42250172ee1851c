package stipple.app.braille.following;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.jline.builtins.ScreenTerminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.braille.canvas.CellSize;
import stipple.core.os.local.LocalMachine;

@Timeout(60)
class FollowingTest {
    private static String shown(ScreenTerminal terminal) {
        return String.join(
                        "\n",
                        terminal.toString().lines().map(String::stripTrailing).toList())
                .stripTrailing();
    }

    @Test
    void eachPictureTakesThePlaceOfTheLast() {
        Random random = new Random(3);
        ScreenTerminal terminal = new ScreenTerminal(20, 10);
        terminal.write("prompt\r\n");
        LiveScreen screen = new LiveScreen();
        for (int round = 0; round < 300; round++) {
            StringBuilder picture = new StringBuilder();
            for (int row = random.nextInt(7); row >= 0; row--) {
                for (int column = random.nextInt(21); column > 0; column--)
                    picture.append(random.nextInt(9) == 0 ? "\033[32mg\033[39m" : random.nextInt(5) == 0 ? "x" : " ");
                picture.append('\n');
            }
            terminal.write(screen.update(picture.toString(), 20));
            assertEquals(
                    ("prompt\n" + picture)
                            .replaceAll("\033\\[\\d+m", "")
                            .replaceAll(" +\n", "\n")
                            .stripTrailing(),
                    shown(terminal));
        }
    }

    @Test
    void onlyChangesAreSent() {
        LiveScreen screen = new LiveScreen();
        screen.update("first line\n東京 stays 1\n", 40);
        assertEquals("", screen.update("first line\n東京 stays 1\n", 40));
        assertEquals("\033[?25l\r\033[1A\033[12G2\033[1B\r\033[?25h", screen.update("first line\n東京 stays 2\n", 40));
    }

    @Test
    void rowsAndResizingRedrawAndNotesGoToTheReportAtTheEnd() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AtomicReference<CellSize> size = new AtomicReference<>(new CellSize(30, 8));
        RecentLines lines = new RecentLines(2, line -> true);
        List<String> reports = new ArrayList<>();
        Following following = new Following(
                lines,
                (room, ended, notes) -> {
                    notes.accept("a guess");
                    return "width " + Objects.requireNonNull(room).columns() + "\n"
                            + lines.latest(9).text();
                },
                out,
                reports::add,
                size::get);
        PipedWriter feed = new PipedWriter();
        PipedReader text = new PipedReader(feed);
        FutureTask<Boolean> run = new FutureTask<>(() -> {
            following.run(() -> text, () -> {});
            return true;
        });
        new Thread(run).start();
        feed.append("1\n2\n3").flush();
        await(out, "width 30\n1\n2\na guess");
        feed.append("3\n").flush();
        await(out, "width 30\n2\n33\na guess");
        assertFalse(out.toString(StandardCharsets.UTF_8).contains("\033[H"));
        size.set(new CellSize(25, 8));
        await(out, "width 25\n2\n33\na guess");
        feed.close();
        assertTrue(run.get());
        await(out, "width 25\n2\n33");
        assertEquals(List.of("a guess"), reports);
    }

    @Test
    void aFileIsFollowedThroughTruncationAndRotation(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "1\n2\n");
        try (InputStream in = new GrowingFile(new LocalMachine().files(), log.toString())) {
            assertNext("1\n2\n", in);
            Files.writeString(log, "3\n", StandardOpenOption.APPEND);
            assertNext("3\n", in);
            Files.writeString(log, "4\n");
            assertNext("4\n", in);
            Files.writeString(log, "5\n6\n");
            assertNext("5\n6\n", in);
            Files.writeString(Files.move(log, folder.resolve("old")), "7", StandardOpenOption.APPEND);
            Files.writeString(log, "8\n");
            assertNext("7\n8\n", in);
        }
    }

    private static void assertNext(String expected, InputStream in) throws IOException {
        assertEquals(expected, new String(in.readNBytes(expected.length()), StandardCharsets.UTF_8));
    }

    private static void await(ByteArrayOutputStream out, String screen) throws InterruptedException {
        while (true) {
            ScreenTerminal terminal = new ScreenTerminal(30, 9);
            terminal.write(out.toString(StandardCharsets.UTF_8));
            if (shown(terminal).equals(screen)) return;
            Thread.sleep(10);
        }
    }
}
