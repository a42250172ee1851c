package stipple.core.edit.tab;

import java.util.List;
import stipple.core.lisp.value.LispString;
import stipple.core.text.CharWidth;

/** Joins the labels of a tab bar or a tab line. */
final class TabStrip {
    private TabStrip() {}

    /** As many labels are left out at the start as it takes for the current one to be in view. */
    static LispString of(List<LispString> labels, int current, int columns) {
        int first = Math.max(0, current);
        int width = current < 0 ? 0 : CharWidth.of(labels.get(current).toString());
        while (first > 0 && (width += CharWidth.of(labels.get(first - 1).toString())) < columns) first--;
        LispString shown =
                LispString.concat(labels.subList(first, labels.size()).toArray(new LispString[0]));
        return first == 0 ? shown : LispString.concat(LispString.of("<"), shown);
    }
}
