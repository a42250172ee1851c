package stipple.core.ui.list;

import static stipple.core.lisp.value.Values.list;

import java.util.List;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispVector;

/** One element of `tabulated-list-entries'. A cell is a string, or a Lisp list (LABEL PROPERTIES...) for a button. */
public record Row(Object id, List<?> cells) {
    Object entry() {
        return list(id, new LispVector(cells.stream().map(Conversions::toLisp).toArray()));
    }

    /** A name may hold a newline, and a cell may not. */
    public static String oneLine(String text) {
        return text.replace("\n", "^J");
    }
}
