package stipple.core.ui.list;

import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toLispString;

import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** The cells of a row, which Lisp holds as a vector. */
final class Cells {
    private Cells() {}

    static Object[] of(Object cells) {
        return as(LispVector.class, "vectorp", cells).items;
    }

    static Object at(Object cells, int index) {
        Object[] all = of(cells);
        if (index < 0 || index >= all.length) throw LispError.error("The row has no cell for column " + index);
        return all[index];
    }

    static LispString label(Object cells, int index) {
        return labelOf(at(cells, index));
    }

    static LispString labelOf(Object cell) {
        return toLispString(cell instanceof Cons button ? button.car : cell);
    }
}
