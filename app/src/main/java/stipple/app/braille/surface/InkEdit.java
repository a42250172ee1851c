package stipple.app.braille.surface;

import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.canvas.BoxLines;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.Dot;
import stipple.app.braille.canvas.DotBox;
import stipple.app.braille.canvas.DotSet;

/** Mixes ink into cells. Each has eight bits in {@code marks}, which mean what the mixer makes of them. */
public record InkEdit(DotSet marks, IntPredicate ink, Mixer mixer) implements CellEdit {
    /** Gives the cell that results from putting some bits on an old one. */
    @FunctionalInterface
    public interface Mixer {
        Cell mix(int bits, Cell old);
    }

    /** Sets dots. The cells that they are in take the colour. */
    public static CellEdit dots(DotSet dots, @Nullable String color) {
        return new InkEdit(
                dots, Braille::isBraille, (bits, old) -> old.dotted(Braille.dotsOf(old.character()) | bits, color));
    }

    /** Sets the half blocks that hold any of the dots. */
    public static CellEdit halfBlocks(DotSet dots, @Nullable String color) {
        return new InkEdit(dots, HalfBlocks::isBlock, (bits, old) -> HalfBlocks.painted(old, bits, color));
    }

    /** Clears dots and half blocks, and wholly the cells whose character is one of the {@code others}. */
    public static CellEdit erasing(DotSet dots, IntPredicate others) {
        return new InkEdit(dots, c -> true, (bits, old) -> {
            int c = old.character();
            if (Braille.isBraille(c) && old.holdsDots())
                return old.dotted(Braille.dotsOf(c) & ~bits, old.color().foreground());
            if (HalfBlocks.isBlock(c)) return HalfBlocks.cleared(old, bits);
            return others.test(c) ? Cell.EMPTY : old;
        });
    }

    /**
     * Draws a box line between the cells of two dots, as far as it is within the clip, which joins those that are there.
     * With {@code erase} it clears the box lines on its way.
     */
    public static CellEdit boxLine(
            Dot from, Dot to, DotBox clip, boolean rounded, boolean erase, @Nullable String color) {
        DotSet arms = new DotSet();
        BoxLines.ArmSink sink = (column, row, added) -> {
            if (column >= 0 && row >= 0 && clip.overlaps(DotBox.ofCells(column, row, 1, 1)))
                arms.addCell(column, row, added);
        };
        BoxLines.line(from.cell(), to.cell(), sink);
        if (erase) sink.arms(to.cell().x(), to.cell().y(), BoxLines.UP);
        return new InkEdit(arms, c -> BoxLines.armsOf(c) != 0, (added, old) -> {
            if (erase) return BoxLines.armsOf(old.character()) != 0 ? old.inked(' ', null) : old;
            return old.inked(BoxLines.join(old.character(), added, rounded), color);
        });
    }

    @Override
    public Set<Integer> rows() {
        return marks.rows();
    }

    @Override
    public int endOfRow(int row) {
        return marks.endOfRow(row);
    }

    @Override
    public Cell apply(int column, int row, Cell old) {
        int bits = marks.cell(column, row);
        return bits == 0 ? old : mixer.mix(bits, old);
    }

    @Override
    public boolean isInk(int c) {
        return ink.test(c);
    }
}
