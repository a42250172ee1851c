package stipple.app.desk.calc.stack;

import static stipple.app.desk.calc.value.Exprs.vectorOf;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.List;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Int;
import stipple.app.desk.calc.value.Expr.Var;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** Lays the stack's entries out as lines. */
@Feature("calc")
public final class StackLayout {
    /** Whether Calc shows the level of each entry. */
    @Defvar("t")
    static final String NUMBERING = "calc-line-numbering";

    /** Whether Calc breaks long entries at the window's edge. A number is the width to break them at. */
    @Defvar("t")
    static final String BREAKING = "calc-line-breaking";

    /** Where Calc puts entries in their lines: nil for the left, center or right. */
    @Defvar
    static final String JUSTIFICATION = "calc-display-just";

    /** Whether Calc shows long vectors whole. */
    @Defvar("t")
    static final String FULL_VECTORS = "calc-full-vectors";

    /** Whether Calc shows each element of a vector on a line of its own. */
    @Defvar
    static final String BREAK_VECTORS = "calc-break-vectors";

    /** Whether Calc shows vectors of character codes as strings. */
    @Defvar
    static final String STRINGS = "calc-display-strings";

    /** The names of these variables. */
    public static final List<String> NAMES =
            List.of(NUMBERING, BREAKING, JUSTIFICATION, FULL_VECTORS, BREAK_VECTORS, STRINGS);

    private static final int MARGIN = 4;
    private static final int SHORT_VECTOR = 5;
    private static final int NARROWEST = 10;

    private final Lisp lisp;

    StackLayout(Lisp lisp) {
        this.lisp = lisp;
    }

    /** An entry's lines, without its level. */
    public List<String> lines(Calc calc, Expr entry) {
        Incomplete open = Incomplete.in(entry);
        if (open != null) return List.of(open.text(calc));
        if (!(entry instanceof Vec vector) || vector.size() == 0)
            return calc.printer().lines(entry);
        if (lisp.isTrue(STRINGS) && vector.items().stream().allMatch(StackLayout::isPrintable)) {
            StringBuilder text = new StringBuilder();
            vector.items().forEach(code -> text.appendCodePoint(Arguments.small(code)));
            return List.of('"' + text.toString().replaceAll("[\"\\\\]", "\\\\$0") + '"');
        }
        Vec shown = lisp.isTrue(FULL_VECTORS) ? vector : shortened(vector);
        if (!lisp.isTrue(BREAK_VECTORS) || shown.isMatrix())
            return calc.printer().lines(shown);
        List<String> items = shown.items().stream().map(calc::format).toList();
        return ("[ " + String.join(",\n  ", items) + " ]").lines().toList();
    }

    private static boolean isPrintable(Expr x) {
        return x instanceof Int code
                && code.signum() > 0
                && code.value().bitLength() < Integer.SIZE
                && Character.isDefined(code.value().intValue())
                && !Character.isISOControl(code.value().intValue());
    }

    private static Vec shortened(Vec vector) {
        Vec inner = vector.map(item -> item instanceof Vec row ? shortened(row) : item);
        if (inner.size() <= SHORT_VECTOR) return inner;
        Expr dots = inner.isMatrix() ? inner.row(0).map(item -> new Var("...")) : new Var("...");
        return vectorOf(inner.get(0), inner.get(1), inner.get(2), dots, inner.get(inner.size() - 1));
    }

    /** An entry's text in a window of this width. Level 0 is the line that marks the top. */
    String placed(List<String> lines, int level, int width) {
        int margin = lisp.isTrue(NUMBERING) ? MARGIN : 0;
        long edge = lisp.value(BREAKING) instanceof Long columns ? Math.min(columns, Integer.MAX_VALUE) : width;
        List<String> broken = lines.size() == 1 && lisp.isTrue(BREAKING)
                ? broken(lines.get(0), (int) Math.max(NARROWEST, edge - margin))
                : lines;
        int spare = Math.max(
                0,
                width
                        - 1
                        - margin
                        - broken.stream().mapToInt(String::length).max().orElse(0));
        Object side = lisp.value(JUSTIFICATION);
        String indent = " ".repeat(isSymbol(side, "right") ? spare : isSymbol(side, "center") ? spare / 2 : 0);
        String label = margin == 0 ? "" : level == 0 ? " ".repeat(margin) : "%-4s".formatted(level + ":");
        return label + indent + String.join("\n" + " ".repeat(label.length()) + indent, broken) + "\n";
    }

    /** Breaks after a comma or before an operator, at the shallowest depth of brackets that the line has. */
    private static List<String> broken(String text, int width) {
        List<String> lines = new ArrayList<>();
        String indent = "";
        int start = 0;
        int depth = 0;
        int best = -1;
        int bestDepth = 0;
        for (int i = 1; i < text.length() - 2; i++) {
            char before = text.charAt(i - 1);
            depth += "([".indexOf(before) >= 0 ? 1 : ")]".indexOf(before) >= 0 ? -1 : 0;
            boolean operator = "+-/=".indexOf(text.charAt(i + 1)) >= 0 && text.charAt(i + 2) == ' ';
            if (text.charAt(i) == ' ' && (before == ',' || operator) && (best < 0 || depth <= bestDepth)) {
                best = i;
                bestDepth = depth;
            }
            if (best >= 0 && indent.length() + i + 3 - start >= width) {
                lines.add(indent + text.substring(start, text.charAt(best - 1) == ',' ? best + 1 : best));
                indent = text.startsWith("[") ? " " : "  ";
                start = best + 1;
                best = -1;
            }
        }
        lines.add(indent + text.substring(start));
        return lines;
    }
}
