package stipple.app.braille.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.CharWidth;

/** What one column of a row holds: a character, its combining marks and its colours. An empty cell has a space. */
public record Cell(int character, String marks, CellColor color) {
    public static final Cell EMPTY = new Cell(' ', CellColor.NONE);
    /** A further column of a wide character. */
    public static final Cell CONTINUED = new Cell(TextCanvas.CONTINUED, CellColor.NONE);

    public Cell(int character, CellColor color) {
        this(character, "", color);
    }

    /** Another character on this cell's background. A space has no foreground. */
    public Cell inked(int ink, @Nullable String foreground) {
        return new Cell(ink, color.withForeground(ink == ' ' ? null : foreground));
    }

    /** These dots on this cell's background. */
    public Cell dotted(int dots, @Nullable String foreground) {
        return inked(dots == 0 ? ' ' : Braille.BLANK | dots, foreground);
    }

    /** The colour that shows at one of its dots. */
    public @Nullable String colorAt(Dot dot) {
        if (character != ' ' && !HalfBlocks.isBlock(character)) return color.foreground();
        boolean upper = (Braille.bit(dot.x(), dot.y()) & HalfBlocks.UPPER) != 0;
        CellColor half = HalfBlocks.half(this, upper ? HalfBlocks.UPPER : HalfBlocks.LOWER);
        return half == null ? null : half.foreground();
    }

    public boolean holdsDots() {
        return marks.isEmpty() && (character == ' ' || Braille.isBraille(character));
    }

    public boolean isContinued() {
        return character == TextCanvas.CONTINUED;
    }

    /** The columns that the character takes. */
    public int width() {
        return isContinued() ? 0 : CharWidth.of(character);
    }

    /** The cells as text with colours, in which {@code blank} stands for an empty cell. */
    public static LispString text(Lisp lisp, List<Cell> cells, int blank) {
        List<LispString> runs = new ArrayList<>();
        for (int at = 0; at < cells.size(); ) {
            CellColor color = cells.get(at).color;
            IntStream.Builder characters = IntStream.builder();
            for (; at < cells.size() && cells.get(at).color.equals(color); at++) {
                Cell cell = cells.get(at);
                if (!cell.isContinued()) characters.add(cell.character == ' ' ? blank : cell.character);
                cell.marks.codePoints().forEach(characters);
            }
            LispString run = LispString.ofChars(characters.build().toArray(), true);
            if (!color.equals(CellColor.NONE)) run.setProperties(PropertyRuns.of(run.length(), color.properties(lisp)));
            runs.add(run);
        }
        return LispString.concat(runs.toArray(new LispString[0]));
    }
}
