package stipple.app.kit.comint;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;

/** The colours and styles that a stream's SGR sequences have selected. */
final class Rendition {
    private static final List<String> COLORS = List.of(
            "black",
            "red3",
            "green3",
            "yellow3",
            "blue2",
            "magenta3",
            "cyan3",
            "gray90",
            "gray30",
            "red2",
            "green2",
            "yellow2",
            "blue1",
            "magenta2",
            "cyan2",
            "white");

    /** Each face attribute, with its value as Lisp prints it. */
    private final Map<String, String> attributes = new LinkedHashMap<>();

    private @Nullable Object face;

    /** Applies the parameters of one sequence, such as "1;31". */
    void apply(String parameters) {
        if (!parameters.matches("[0-9;:]{0,200}")) return;
        ArrayDeque<Integer> codes = new ArrayDeque<>();
        for (String code : parameters.replace("::", ":").split("[;:]", -1))
            codes.add(code.isEmpty() ? 0 : code.length() > 3 ? 999 : Integer.parseInt(code));
        while (!codes.isEmpty()) apply(codes.remove(), codes);
        face = null;
    }

    private void apply(int code, ArrayDeque<Integer> rest) {
        switch (code) {
            case 0 -> attributes.clear();
            case 1 -> attributes.put(":weight", "bold");
            case 2 -> attributes.put(":weight", "light");
            case 3 -> attributes.put(":slant", "italic");
            case 4 -> attributes.put(":underline", "t");
            case 7 -> attributes.put(":inverse-video", "t");
            case 22 -> attributes.remove(":weight");
            case 23 -> attributes.remove(":slant");
            case 24 -> attributes.remove(":underline");
            case 27 -> attributes.remove(":inverse-video");
            case 38 -> setColor(":foreground", extendedColor(rest));
            case 39 -> attributes.remove(":foreground");
            case 48 -> setColor(":background", extendedColor(rest));
            case 49 -> attributes.remove(":background");
            default -> {
                int tens = code / 10;
                if (code % 10 < 8 && (tens == 3 || tens == 4 || tens == 9 || tens == 10))
                    setColor(tens % 2 == 1 ? ":foreground" : ":background", COLORS.get(code % 10 + (tens > 4 ? 8 : 0)));
            }
        }
    }

    private void setColor(String attribute, String color) {
        attributes.put(attribute, '"' + color + '"');
    }

    /** Either 2 and three components, or 5 and an index into xterm's palette. */
    private static String extendedColor(ArrayDeque<Integer> codes) {
        if (next(codes) == 2) return hex(next(codes), next(codes), next(codes));
        int index = next(codes);
        if (index < 16) return COLORS.get(index);
        int gray = 8 + 10 * (index - 232);
        if (index >= 232) return hex(gray, gray, gray);
        return hex(level((index - 16) / 36), level((index - 16) / 6 % 6), level((index - 16) % 6));
    }

    private static int next(ArrayDeque<Integer> codes) {
        return codes.isEmpty() ? 0 : Math.min(255, codes.remove());
    }

    private static int level(int step) {
        return step == 0 ? 0 : 55 + 40 * step;
    }

    private static String hex(int red, int green, int blue) {
        return String.format("#%02x%02x%02x", red, green, blue);
    }

    /** A list of face attributes; nil for plain text. */
    Object face(Lisp lisp) {
        if (face == null) {
            StringJoiner text = new StringJoiner(" ", "(", ")");
            attributes.forEach((name, value) -> text.add(name).add(value));
            face = lisp.read(text.toString());
        }
        return face;
    }
}
