package stipple.tty.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.text.CharWidth;

/** A seeded series of frames, each made from the last by the kinds of change that editing causes. */
final class RandomFrames {
    private static final long[] STYLES = {
        Style.PLAIN,
        Style.of(Style.indexed(1), Style.DEFAULT_COLOR, Style.BOLD),
        Style.of(Style.DEFAULT_COLOR, Style.DEFAULT_COLOR, Style.INVERSE),
        Style.of(Style.DEFAULT_COLOR, Style.indexed(12), 0),
        Style.of(Style.rgb(0xB22222), Style.indexed(208), Style.UNDERLINE | Style.DIM),
        Style.of(Style.indexed(9), Style.rgb(0x102030), Style.ITALIC | Style.BOLD | Style.DIM),
        Style.of(Style.indexed(9), Style.DEFAULT_COLOR, Style.STRIKE_THROUGH)
    };

    private record Glyph(String text, long style) {}

    private final Random random;
    private final List<String> alphabet;
    private final int columns;
    private final List<List<Glyph>> lines = new ArrayList<>();

    RandomFrames(long seed, List<String> alphabet) {
        this.alphabet = alphabet;
        random = new Random(seed);
        columns = 2 + random.nextInt(random.nextBoolean() ? 10 : 60);
        int rows = 2 + random.nextInt(14);
        for (int row = 0; row < rows; row++) lines.add(glyphs(columns + 5));
    }

    int columns() {
        return columns;
    }

    int rows() {
        return lines.size();
    }

    FrameMatrix next() {
        for (int edits = random.nextInt(4); edits > 0; edits--) edit();
        FrameMatrix frame = new FrameMatrix(columns, rows());
        for (int row = 0; row < rows(); row++) {
            int column = 0;
            for (Glyph glyph : lines.get(row)) {
                int[] chars = glyph.text().codePoints().toArray();
                int width = CharWidth.of(chars[0]);
                if (column + width > columns) break;
                frame.put(row, column, chars[0], width, glyph.style());
                for (int i = 1; i < chars.length; i++) frame.addMark(row, column, chars[i]);
                column += width;
            }
        }
        frame.setCursor(random.nextInt(rows()), random.nextInt(columns));
        return frame;
    }

    private void edit() {
        int row = random.nextInt(rows());
        List<Glyph> line = lines.get(row);
        int at = random.nextInt(line.size() + 1);
        List<Glyph> few = line.subList(at, Math.min(line.size(), at + 1 + random.nextInt(6)));
        switch (random.nextInt(7)) {
            case 0 -> line.addAll(at, glyphs(5));
            case 1 -> few.clear();
            case 2 -> few.replaceAll(glyph -> new Glyph(glyph.text(), style()));
            case 3 -> lines.set(row, glyphs(columns + 5));
            case 4 -> lines.replaceAll(old -> random.nextInt(8) == 0 ? old : glyphs(columns / 2 + 1));
            default -> {
                int to = random.nextInt(rows());
                for (int count = 1 + random.nextInt(3); count > 0; count--) {
                    lines.remove(row);
                    lines.add(to, glyphs(columns + 5));
                }
            }
        }
    }

    private List<Glyph> glyphs(int most) {
        List<Glyph> glyphs = new ArrayList<>();
        int length = random.nextInt(most + 1);
        long style = style();
        while (glyphs.size() < length) {
            if (random.nextInt(6) == 0) style = style();
            int run = random.nextInt(10) == 0 && most > 5 ? random.nextInt(25) : 1;
            glyphs.addAll(Collections.nCopies(run, new Glyph(alphabet.get(random.nextInt(alphabet.size())), style)));
        }
        return glyphs;
    }

    private long style() {
        return random.nextBoolean() ? Style.PLAIN : STYLES[random.nextInt(STYLES.length)];
    }
}
