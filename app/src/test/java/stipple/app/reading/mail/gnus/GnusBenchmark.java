package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Prints how long the summary of 50,000 messages takes in a new process. It runs only when it is named. */
class GnusBenchmark extends GnusFixture {
    @Test
    void listsFiftyThousand() throws IOException, InterruptedException {
        StringBuilder box = new StringBuilder();
        Path folder = Files.createDirectories(home.resolve("Maildir/cur"));
        Files.createDirectories(home.resolve("Maildir/new"));
        for (int i = 0; i < 50_000; i++) {
            String text = message(i, "Subject " + i, "") + "Some words of a body.\n".repeat(40);
            box.append("From a\n").append(text).append('\n');
            Files.writeString(folder.resolve(1_000_000 + i + ":2,"), text);
        }
        write("box", box.toString());
        for (String form : List.of("(rmail-input \"box\")", "(progn (gnus) (gnus-group-select-group))")) {
            ProcessBuilder stipple = new ProcessBuilder(
                    Path.of("stipple").toAbsolutePath().toString(),
                    "--batch",
                    "--eval",
                    "(let ((start (float-time))) (setq gnus-select-method '(nnmaildir \"\")) " + form
                            + " (message \"%.0f ms\" (* 1000 (- (float-time) start))))");
            stipple.environment().put("HOME", home.toString());
            Process process =
                    stipple.directory(home.toFile()).redirectErrorStream(true).start();
            System.out.println(
                    form + "\n" + new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
            assertEquals(0, process.waitFor());
        }
    }
}
