package stipple.app.braille.chart.data;

import java.io.IOException;
import java.io.Reader;
import stipple.tty.escape.EscapeListener;
import stipple.tty.escape.EscapeParser;

/** A text without the escape sequences that colour it. */
public final class PlainText extends Reader {
    private final Reader source;
    private final StringBuilder kept = new StringBuilder();
    private final EscapeParser parser = new EscapeParser(new EscapeListener() {
        @Override
        public void print(int c) {
            kept.append((char) c);
        }

        @Override
        public void control(int c) {
            kept.append((char) c);
        }
    });

    public PlainText(Reader source) {
        this.source = source;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (true) {
            int count = source.read(target, offset, length);

            // A String searches faster than a loop does.
            if (count <= 0 || (!parser.isInSequence() && new String(target, offset, count).indexOf('\033') < 0))
                return count;
            kept.setLength(0);
            for (int i = offset; i < offset + count; i++) {
                // A sequence that is not closed must not swallow the rows below.
                if (target[i] == '\n') parser.reset();
                parser.accept(target[i]);
            }
            kept.getChars(0, kept.length(), target, offset);
            if (!kept.isEmpty()) return kept.length();
        }
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
