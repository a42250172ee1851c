package stipple.core.display;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stipple.core.lisp.runtime.Declarations;

/** The colours: their names (a terminal's sixteen, color-N, #RGB in any precision, X11's), and xterm's palette. */
public final class ColorTable {
    /** What {@link #parse} gives for a name that is no colour. */
    public static final int UNKNOWN = -1;

    static final List<String> TERMINAL = List.of(
            "black",
            "red",
            "green",
            "yellow",
            "blue",
            "magenta",
            "cyan",
            "white",
            "brightblack",
            "brightred",
            "brightgreen",
            "brightyellow",
            "brightblue",
            "brightmagenta",
            "brightcyan",
            "brightwhite");

    private static final int[] TERMINAL_RGB = {
        0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD, 0x00CDCD, 0xE5E5E5, 0x7F7F7F, 0xFF0000, 0x00FF00,
        0xFFFF00, 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF
    };

    private ColorTable() {}

    /** The colour as {@link Style} has it, or {@link #UNKNOWN}. */
    public static int parse(String name) {
        if (name.startsWith("#")) return parseHex(name.substring(1));
        if (name.startsWith("unspecified-")) return Style.DEFAULT_COLOR;
        if (name.startsWith("color-")) {
            long index = number(name.substring("color-".length()), 10);
            return index >= 0 && index < 256 ? Style.indexed((int) index) : UNKNOWN;
        }
        String plain = name.toLowerCase(Locale.ROOT).replace(" ", "").replace("grey", "gray");
        if (TERMINAL.contains(plain)) return Style.indexed(TERMINAL.indexOf(plain));
        return X11.COLORS.getOrDefault(plain, UNKNOWN);
    }

    /** Any colour but the default as 0xRRGGBB, taking the palette to be xterm's. */
    public static int toRgb(int color) {
        int value = Style.colorValue(color);
        if (Style.isRgb(color)) return value;
        if (value < 16) return TERMINAL_RGB[value];
        if (value >= 232) return (8 + 10 * (value - 232)) * 0x010101;
        int cube = value - 16;
        return cubeLevel(cube / 36) << 16 | cubeLevel(cube / 6 % 6) << 8 | cubeLevel(cube % 6);
    }

    /** A known name as 0xRRGGBB. Names such as red and white mean X11's pure colours here, not the terminal's. */
    public static int nominalRgb(String name) {
        return toRgb(X11.COLORS.getOrDefault(name.toLowerCase(Locale.ROOT), parse(name)));
    }

    /** The entry that is nearest to 0xRRGGBB in a palette of 8, 16 or 256. */
    public static int nearest(int rgb, int paletteSize) {
        // Users change the first sixteen, so they are a target only when nothing else is left.
        int best = paletteSize > TERMINAL_RGB.length ? TERMINAL_RGB.length : 0;
        int bestDistance = Integer.MAX_VALUE;
        for (int index = best; index < paletteSize; index++) {
            int distance = distance(rgb, toRgb(Style.indexed(index)));
            if (distance < bestDistance) {
                best = index;
                bestDistance = distance;
            }
        }
        return Style.indexed(best);
    }

    /** 0xRRGGBB as #rrggbb. */
    public static String hex(int rgb) {
        return "#" + Integer.toHexString(1 << 24 | rgb).substring(1);
    }

    private static int distance(int first, int second) {
        int sum = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int difference = ((first >> shift) & 0xFF) - ((second >> shift) & 0xFF);
            sum += difference * difference;
        }
        return sum;
    }

    static List<String> all() {
        Set<String> names = new LinkedHashSet<>(TERMINAL);
        names.addAll(X11.COLORS.keySet());
        return new ArrayList<>(names);
    }

    private static int cubeLevel(int step) {
        return step == 0 ? 0 : 55 + 40 * step;
    }

    private static int parseHex(String digits) {
        int each = digits.length() / 3;
        long all = each * 3 == digits.length() && each <= 4 ? number(digits, 16) : -1;
        if (all < 0) return UNKNOWN;
        long most = (1L << 4 * each) - 1;
        int rgb = 0;
        for (int part = 2; part >= 0; part--)
            rgb = rgb << 8 | (int) Math.round((all >> 4 * each * part & most) * 255.0 / most);
        return Style.rgb(rgb);
    }

    private static long number(String digits, int radix) {
        try {
            return Long.parseLong(digits, radix);
        } catch (NumberFormatException notDigits) {
            return -1;
        }
    }

    /** Read on first use; the built-in faces never need it. */
    private static final class X11 {
        static final Map<String, Integer> COLORS = read();

        private static Map<String, Integer> read() {
            Map<String, Integer> colors = new LinkedHashMap<>();
            for (String line : Objects.requireNonNull(Declarations.resource("stipple/colors.txt"))
                    .split("\n", -1)) {
                int space = line.indexOf(' ');
                if (space > 0 && !line.startsWith("#"))
                    colors.put(line.substring(0, space), parseHex(line.substring(space + 1)));
            }
            return colors;
        }
    }
}
