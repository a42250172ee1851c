package stipple.app.develop.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import stipple.app.launch.cli.BatchResult;
import stipple.core.testkit.FileFixture;

/** Has Chromium read an exported page. */
@Tag("real")
class BrowserTest extends FileFixture {
    private static final String REPORT = """
            <script>
            const codes = [...document.querySelector('pre').textContent].map(c => c.codePointAt(0));
            const colour = getComputedStyle(document.querySelector('.keyword')).color;
            const width = name => document.querySelector(name).getBoundingClientRect().width;
            const cells = (width('.braille_run') / width('.keyword') * 'defun'.length).toFixed(1);
            document.title = `seen ${codes.join(' ')} in ${colour}, braille ${cells} wide`;
            </script>""";

    @Test
    void theBrowserSeesTheBuffersTextAndFaces() throws IOException, InterruptedException {
        String text =
                "\n\n(defun f () \"</pre><script>&amp;\") ; <!-- ⣿⠁\u2800 é 漢 😀\r\n\tx  \r\f\033\u0085\u0096\uFEFF \n\n";
        write("a.el", text);
        BatchResult result = BatchResult.of(
                directory, "", "--eval", "(set-face-foreground 'font-lock-keyword-face \"#123456\")", "--html", "a.el");
        assertEquals(0, result.status(), result.err());
        Matcher seen =
                Pattern.compile("<title>seen (.*)</title>").matcher(load(write("a.html", result.out() + REPORT)));
        assertTrue(seen.find());
        assertEquals(
                String.join(" ", text.codePoints().mapToObj(Integer::toString).toList())
                        + " in rgb(18, 52, 86), braille 3.0 wide",
                seen.group(1));
    }

    private String load(Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + directory.resolve("profile"),
                "--dump-dom",
                page.toUri().toString()));
        // Chromium refuses to start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) command.add("--no-sandbox");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(directory.resolve("dom").toFile())
                .redirectError(directory.resolve("errors").toFile())
                .start();
        try {
            assertTrue(browser.waitFor(2, TimeUnit.MINUTES));
        } finally {
            browser.destroyForcibly();
        }
        assertEquals(0, browser.exitValue(), read("errors"));
        return read("dom");
    }
}
