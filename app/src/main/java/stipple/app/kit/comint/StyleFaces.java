package stipple.app.kit.comint;

import static stipple.core.display.FaceFunctions_Calls.faceAttribute;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Turns the styles that programs select into faces. */
public final class StyleFaces {
    private StyleFaces() {}

    /** A list of face attributes; nil for plain text. {@code palette} gives the faces of the first sixteen colours. */
    public static Object of(Lisp lisp, long style, IntFunction<Object> palette) {
        List<Object> items = new ArrayList<>();
        BiConsumer<String, Object> add = (attribute, value) -> items.addAll(List.of(lisp.intern(attribute), value));
        int attributes = Style.attributes(style);
        boolean bold = (attributes & Style.BOLD) != 0;
        if (bold || (attributes & Style.DIM) != 0) add.accept(":weight", lisp.intern(bold ? "bold" : "light"));
        if ((attributes & Style.ITALIC) != 0) add.accept(":slant", lisp.intern("italic"));
        if ((attributes & Style.UNDERLINE) != 0) add.accept(":underline", T);
        if ((attributes & Style.INVERSE) != 0) add.accept(":inverse-video", T);
        if ((attributes & Style.STRIKE_THROUGH) != 0) add.accept(":strike-through", T);
        boolean bright = bold && lisp.isTrue(AnsiFaces.BOLD_IS_BRIGHT);
        if (Style.foreground(style) != Style.DEFAULT_COLOR)
            add.accept(
                    ":foreground",
                    name(
                            lisp,
                            ":foreground",
                            Style.foreground(style),
                            index -> palette.apply(bright ? index | 8 : index)));
        if (Style.background(style) != Style.DEFAULT_COLOR)
            add.accept(":background", name(lisp, ":background", Style.background(style), palette));
        return listOf(items);
    }

    private static Object name(Lisp lisp, String attribute, int color, IntFunction<Object> palette) {
        int index = Style.colorValue(color);
        Object name = Style.isRgb(color) || index >= 16
                ? NIL
                : toLisp(faceAttribute(lisp, palette.apply(index), lisp.intern(attribute), NIL, T));
        return name instanceof LispString ? name : LispString.of(ColorTable.hex(ColorTable.toRgb(color)));
    }
}
