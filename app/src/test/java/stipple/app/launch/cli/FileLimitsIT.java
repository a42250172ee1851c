package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Visiting and saving where the host leaves little room. */
class FileLimitsIT {
    @TempDir
    Path directory;

    /** The output of a script in which "$0" is the launcher. */
    private String shell(String script) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", script, System.getProperty("stipple.launcher"))
                .directory(directory.toFile())
                .redirectErrorStream(true);
        builder.environment().put("HOME", directory.toString());
        builder.environment().remove("XDG_STATE_HOME");
        return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    /** These bytes take twice their room in memory, so reading up to the limit would exhaust it. */
    @Test
    void aGzipFileIsMeasuredBeforeItFillsTheMemory() throws IOException {
        byte[] megabyte = new byte[1 << 20];
        Arrays.fill(megabyte, (byte) 0xE9);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("f.gz")))) {
            for (int i = 0; i < 80; i++) out.write(megabyte);
        }
        String output = shell("STIPPLE_JAVA_OPTIONS=-Xmx64m \"$0\" --batch f.gz");
        assertTrue(output.contains("is larger than the memory available"), output);
    }

    @Test
    void aFileLargerThanTheHeapIsSearchedEditedAndSaved() throws IOException {
        String block = "é, a line of the log\r\n".repeat(50_000);
        try (Writer out = Files.newBufferedWriter(directory.resolve("f"))) {
            for (int i = 0; i < 70; i++) out.write(block);
            out.write("needle");
        }
        String edit = "(progn (search-forward \"needle\") (replace-match \"thread\") (save-buffer 0))";
        assertEquals("", shell("STIPPLE_JAVA_OPTIONS=-Xmx32m \"$0\" --batch f --eval '" + edit + "'"));
        assertTrue((block.repeat(70) + "thread").equals(Files.readString(directory.resolve("f"))));
    }

    @Test
    void aFileMayNameItsModeByAnAlias() throws IOException {
        Files.writeString(directory.resolve("f"), "# -*- shell-script -*-");
        assertEquals("sh-mode", shell("\"$0\" --batch f --eval '(princ major-mode)'"));
    }

    @Test
    @Tag("real")
    void withNoPlaceForASafetyCopySavingAsks() throws IOException {
        Path file = Files.writeString(directory.resolve("f"), "old");
        String save = """
                [ "$(id -u)" = 0 ] && mortal='setpriv --bounding-set=-dac_override --inh-caps=-dac_override'
                chmod u-w .
                echo $answer | $mortal "$0" --batch f --eval '(insert "new ")' -f save-buffer
                echo "status $?"
                chmod u+w .""";
        String refused = shell("answer=no\n" + save);
        assertTrue(refused.contains("write it without one?") && refused.endsWith("status 255\n"), refused);
        assertEquals("old", Files.readString(file));
        assertTrue(shell("answer=yes\n" + save).endsWith("status 0\n"));
        assertEquals("new old", Files.readString(file));
    }
}
