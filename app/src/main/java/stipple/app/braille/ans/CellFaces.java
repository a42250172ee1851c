package stipple.app.braille.ans;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/** Converts between a cell's style and its `font-lock-face', which is a list of face attributes. */
final class CellFaces {
    static final String PROPERTY = "font-lock-face";

    private static final List<String> COLORS =
            List.of("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white");

    private record Attribute(int bit, String key, String value) {}

    private static final List<Attribute> ATTRIBUTES = List.of(
            new Attribute(Style.BOLD, ":weight", "bold"),
            new Attribute(Style.DIM, ":weight", "light"),
            new Attribute(Style.ITALIC, ":slant", "italic"),
            new Attribute(Style.UNDERLINE, ":underline", "t"),
            new Attribute(Style.INVERSE, ":inverse-video", "t"),
            new Attribute(Style.STRIKE_THROUGH, ":strike-through", "t"));

    private CellFaces() {}

    static Object faceOf(Lisp lisp, long style) {
        List<Object> face = new ArrayList<>();
        if (Style.foreground(style) != Style.DEFAULT_COLOR)
            face.addAll(List.of(lisp.intern(":foreground"), nameOf(Style.foreground(style))));
        if (Style.background(style) != Style.DEFAULT_COLOR)
            face.addAll(List.of(lisp.intern(":background"), nameOf(Style.background(style))));
        for (Attribute attribute : ATTRIBUTES)
            if ((Style.attributes(style) & attribute.bit) != 0)
                face.addAll(List.of(lisp.intern(attribute.key), lisp.intern(attribute.value)));
        return listOf(face);
    }

    /** The style of a character with these text properties. It needs no editor, so any thread may ask. */
    static long styleOf(Object properties) {
        Object face = valueOf(properties, PROPERTY);
        int attributes = 0;
        for (Attribute attribute : ATTRIBUTES)
            if (isSymbol(valueOf(face, attribute.key), attribute.value)) attributes |= attribute.bit;
        return Style.of(colorOf(valueOf(face, ":foreground")), colorOf(valueOf(face, ":background")), attributes);
    }

    /** Looks a name up in what may not be a property list at all, and may be circular. */
    static Object valueOf(Object plist, String name) {
        Object rest = plist;
        for (int count = 0; count < 1000 && rest instanceof Cons key && key.cdr instanceof Cons value; count++) {
            if (isSymbol(key.car, name)) return value.car;
            rest = value.cdr;
        }
        return NIL;
    }

    private static int colorOf(Object name) {
        int color = name instanceof LispString ? ColorTable.parse(name.toString()) : ColorTable.UNKNOWN;
        return color == ColorTable.UNKNOWN ? Style.DEFAULT_COLOR : color;
    }

    private static LispString nameOf(int color) {
        int value = Style.colorValue(color);
        if (Style.isRgb(color)) return LispString.of(ColorTable.hex(value));
        return LispString.of(value >= 16 ? "color-" + value : (value >= 8 ? "bright" : "") + COLORS.get(value % 8));
    }
}
