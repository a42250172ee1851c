package stipple.app.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Seeded text to measure on. */
final class Prose {
    static final String FIRST_WORD = "L00000";
    private static final String[] WORDS =
            "a to in oak fern moss field river valley meadow lantern orchard rain road barn under before slowly"
                    .split(" ");

    private Prose() {}

    /** Numbered lines of three to nine words. */
    static String lines(int count) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < count; line++) {
            text.append("L%05d".formatted(line));
            for (int words = 3 + random.nextInt(7); words > 0; words--)
                text.append(' ').append(WORDS[random.nextInt(WORDS.length)]);
            text.append('\n');
        }
        return text.toString();
    }

    /** Repeats the block to about this size, and then writes the ending. */
    static Path write(Path file, String block, long bytes, String ending) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (long written = 0; written < bytes; written += block.length()) out.write(block);
            out.write(ending);
        }
        return file;
    }
}
