package stipple.core.loop;

import static stipple.core.loop.Messages_Calls.internalEchoOutput;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** What a script reads from standard input in place of keys. It never reads ahead, so others can share the stream. */
public final class BatchInput {
    private final Lisp lisp;

    BatchInput(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Prints the prompt on standard output and returns the next line, without its end. */
    public String readLine(LispString prompt) {
        if (lisp.isUnattended())
            throw LispError.userError("Nobody can answer: " + prompt.toString().strip());
        internalEchoOutput(lisp, prompt);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        int next = nextByte();
        if (next < 0) throw endOfInput();
        for (; next >= 0 && next != '\n'; next = nextByte()) line.write(next);
        String text = line.toString(StandardCharsets.UTF_8);
        return text.endsWith("\r") ? text.substring(0, text.length() - 1) : text;
    }

    long readCharacter() {
        if (lisp.isUnattended()) throw LispError.userError("Nobody can type the key that is waited for");
        int first = nextByte();
        if (first < 0) throw endOfInput();
        byte[] bytes = new byte[first < 0xC0 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4];
        bytes[0] = (byte) first;
        for (int i = 1; i < bytes.length; i++) bytes[i] = (byte) nextByte();
        return new String(bytes, StandardCharsets.UTF_8).codePointAt(0);
    }

    private int nextByte() {
        try {
            return lisp.host().in().read();
        } catch (IOException e) {
            throw LispError.error("Error reading from stdin: " + e.getMessage());
        }
    }

    private static LispError endOfInput() {
        return LispError.signal("end-of-file", "Error reading from stdin");
    }
}
