package stipple.app.braille.play;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import stipple.app.braille.image.Exports;
import stipple.app.braille.printing.PrintingCommand;
import stipple.core.lisp.runtime.Host;

class ShellPicturesTest {
    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static int run(byte[] input, OutputStream out, String words) {
        Host host = new Host(new ByteArrayInputStream(input), out, out, Map.of("TERM", "xterm"), "/", true);
        PrintingCommand command = words.startsWith("--play") ? new PlayCommand(host) : new ImageCommand(host);
        return command.run(command.options(), words.split(" "));
    }

    private static String output(byte[] input, String words, int status) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertEquals(status, run(input, out, words), words);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void onlyChangesAreSent() {
        String sent = output(
                bytes("steady\n\033[31mone\033[m\n\f\nsteady\ntwo\n"), "--play - --rate 1000 --loops 2 --color", 0);
        assertEquals(2, sent.split("steady", -1).length, sent);
        assertEquals(3, sent.split("two", -1).length, sent);
        assertTrue(sent.contains("31m"), sent);
    }

    @Test
    void noSequenceOfTheFileIsSent() {
        byte[] file = bytes("\033]0;title\7a\033[6n\u009b\7\tb\033[5me\u0301日\n\032SAUCE");
        assertEquals("a       be\u0301日\n", output(file, "--play - --color", 0));
        assertFalse(output(bytes("\033[6na\n\f\n\033cb\n"), "--play - --rate 1000", 0)
                .matches("(?s).*(6n|\033c).*"));
    }

    @Test
    void aClosedPipeEndsIt() throws IOException {
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        assertEquals(0, run(bytes("a\n\f\nb\n"), closed, "--play - --loops 1000000"));
    }

    @Test
    void aPipeGetsPlainDotsOnTheDarkParts() throws IOException {
        byte[] image = Exports.png("\033[34m█\033[m ", 4);
        assertEquals("⣿ \n", output(image, "--image - --size 2x1", 0));
        assertEquals(" ⣿\n", output(image, "--image - --size 2x1 --invert", 0));
        assertEquals("\033[38;2;0;0;119m⣿\033[0m \n", output(image, "--play - --size 2x1 --color", 0));
    }

    @Test
    void badOptionsAreNamed() {
        for (String option : List.of("--rate 0", "--loops 1.5", "--size 2x2", "--color=x"))
            assertTrue(output(bytes("a"), "--play - " + option, 2).contains(option.substring(2, 6)), option);
        for (String option : List.of("--threshold x", "--contrast 0", "--dither x", "--background x"))
            assertTrue(output(bytes("a"), "--image - " + option, 2).contains(option.substring(2, 6)), option);
        assertTrue(output(bytes(""), "--play -", 1).contains("nothing to play"));
    }
}
