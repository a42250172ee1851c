package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/**
 * What a face does to a {@link Style}: it replaces the bits in {@code mask} by {@code bits}.
 *
 * @param extend whether it goes on past the end of a line; null if the face does not say
 */
record Paint(long mask, long bits, @Nullable Boolean extend) {
    static final Paint NONE = new Paint(0, 0, null);

    long over(long style) {
        return (style & ~mask) | bits;
    }

    /** This face on top of another. */
    Paint over(Paint under) {
        return new Paint(mask | under.mask, over(under.bits), extend != null ? extend : under.extend);
    }

    /** The paint of one face attribute. Those that a terminal cannot show have none. */
    static Paint of(String attribute, Object value) {
        if (isSymbol(value, "unspecified")) return NONE;
        return switch (attribute) {
            case ":foreground" -> color(value, true);
            case ":background" -> color(value, false);
            case ":weight" ->
                flags(
                        Style.BOLD | Style.DIM,
                        symbolName(value).endsWith("bold")
                                ? Style.BOLD
                                : symbolName(value).endsWith("light") ? Style.DIM : 0);
            case ":bold" -> flag(Style.BOLD, value != NIL);
            case ":slant" -> flag(Style.ITALIC, !isSymbol(value, "normal"));
            case ":italic" -> flag(Style.ITALIC, value != NIL);
            case ":underline" -> flag(Style.UNDERLINE, value != NIL);
            case ":inverse-video" -> flag(Style.INVERSE, value != NIL);
            case ":strike-through" -> flag(Style.STRIKE_THROUGH, value != NIL);
            case ":extend" -> new Paint(0, 0, value != NIL);
            default -> NONE;
        };
    }

    private static Paint color(Object value, boolean foreground) {
        int color = value instanceof LispString name ? ColorTable.parse(name.toString()) : ColorTable.UNKNOWN;
        if (color == ColorTable.UNKNOWN) return NONE;
        int all = Style.foreground(-1);
        return foreground
                ? new Paint(Style.of(all, 0, 0), Style.of(color, 0, 0), null)
                : new Paint(Style.of(0, all, 0), Style.of(0, color, 0), null);
    }

    private static Paint flag(int attribute, boolean on) {
        return flags(attribute, on ? attribute : 0);
    }

    private static Paint flags(int mask, int bits) {
        return new Paint(Style.of(0, 0, mask), Style.of(0, 0, bits), null);
    }
}
