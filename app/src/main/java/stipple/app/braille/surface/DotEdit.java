package stipple.app.braille.surface;

import java.util.Set;
import stipple.app.braille.canvas.Braille;
import stipple.app.braille.canvas.DotSet;

/** Sets or clears braille dots. */
record DotEdit(DotSet dots, boolean erase) implements CellEdit {
    @Override
    public Set<Integer> rows() {
        return dots.rows();
    }

    @Override
    public int endOfRow(int row) {
        return dots.endOfRow(row);
    }

    @Override
    public int apply(int column, int row, int old) {
        int change = dots.cell(column, row);
        if (change == 0 || (erase && !isInk(old))) return old;
        int result = erase ? Braille.dotsOf(old) & ~change : Braille.dotsOf(old) | change;
        return result == 0 ? ' ' : Braille.BLANK | result;
    }

    @Override
    public boolean isInk(int c) {
        return Braille.isBraille(c);
    }
}
