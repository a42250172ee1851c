package stipple.app.develop.html;

import static stipple.core.display.ColorTable.hex;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stipple.core.display.ColorTable;
import stipple.core.display.Faces;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The style sheet of one page. Its rules are made from numbers and fixed words, so a face cannot add CSS of its own. */
final class PageStyles {
    private static final int BLACK = 0;
    private static final int WHITE = 0xFFFFFF;
    private static final int LIGHT_GRAY = 0xE5E5E5;

    /**
     * Most monospace fonts lack braille, and the browser's substitute is wider, which would shear a drawing. So a run of
     * braille is set as vertical lines of one character each, with the width of a cell as their line height.
     */
    private static final String BRAILLE_RULES = """
            .braille_run { line-height: 1ch; }
            .braille_run > span { display: inline-block; writing-mode: vertical-lr; text-orientation: upright; height: 1em; \
            white-space: pre-wrap; line-break: anywhere; vertical-align: top; }
            """;

    private final Lisp lisp;
    private final Faces faceTable;
    private final ColorFile colorFile;
    private final boolean dark;
    private final long plain;
    private final int foreground;
    private final int background;
    private final Map<String, String> classOfFace = new HashMap<>();
    private final Map<String, String> rules = new LinkedHashMap<>();

    private boolean hasBraille;

    PageStyles(Lisp lisp, Faces faceTable, ColorFile colorFile) {
        this.lisp = lisp;
        this.faceTable = faceTable;
        this.colorFile = colorFile;
        Object wanted = cdr(assq(lisp.intern("background"), lisp.value(PageOptions.DISPLAY_CLASS)));
        dark = wanted == NIL ? faceTable.isDark() : isSymbol(wanted instanceof Cons ? car(wanted) : wanted, "dark");
        Symbol face = lisp.intern("default");
        plain = styleOf(face);
        foreground = color(face, ":foreground", Style.foreground(plain), dark ? LIGHT_GRAY : BLACK);
        background = color(face, ":background", Style.background(plain), dark ? BLACK : WHITE);
        rules.put("default", "color: " + hex(foreground) + "; background: " + hex(background) + ";");
    }

    /** The class for text in these faces, of which the first wins; empty if it looks like plain text. */
    String classOf(List<Object> faces) {
        if (faces.isEmpty()) return "";
        Object list = listOf(faces);
        return classOfFace.computeIfAbsent(Printer.print(list), unused -> define(nameFor(list), declarations(list)));
    }

    /** The two spans that open a run of braille. */
    String brailleStart() {
        hasBraille = true;
        return "<span class=\"braille_run\"><span>";
    }

    /** The style element, with the classes that have been asked for. */
    String element() {
        String links = lisp.textValue(PageOptions.LINK_STYLE);
        if (links.matches("(?s).*[<{}].*"))
            throw LispError.userError(PageOptions.LINK_STYLE + " must hold only CSS declarations, without < { or }");
        StringBuilder css = new StringBuilder("<style>\n");
        css.append("body, pre { %s }\n".formatted(rules.get("default")));
        css.append("body, pre, code { font-family: \"DejaVu Sans Mono\", Menlo, Consolas, monospace; }\n");
        css.append("pre { margin: 0; tab-size: %s; }\n"
                .formatted(lisp.value("tab-width") instanceof Long width && width > 0 ? width : 8));
        css.append("a { color: inherit; %s }\n".formatted(links));
        rules.forEach((name, declarations) -> css.append(".%s { %s }\n".formatted(name, declarations)));
        if (hasBraille) css.append(BRAILLE_RULES);
        return css.append("</style>").toString();
    }

    private String define(String wanted, String declarations) {
        if (declarations.isEmpty()) return "";
        String name = wanted;
        for (int number = 2; !rules.getOrDefault(name, declarations).equals(declarations); number++)
            name = wanted + "-" + number;
        rules.put(name, declarations);
        return name;
    }

    /** The name of the first face without its usual prefix and suffix; or, if it has none, a number. */
    private String nameFor(Object faces) {
        Object first = faces;
        // A list of faces may hold lists of them; anything deeper, which may be circular, gets a number.
        for (int depth = 0; depth < 4 && first instanceof Cons list; depth++) first = list.car;
        String name = symbolName(first).replaceAll("^font-lock-|-face$", "");
        return name.matches("[a-zA-Z][-a-zA-Z0-9]*") ? name : "face" + rules.size();
    }

    private String declarations(Object faces) {
        long style = styleOf(faces);
        int attributes = Style.attributes(style);
        int ink = color(faces, ":foreground", Style.foreground(style), foreground);
        int paper = color(faces, ":background", Style.background(style), background);
        boolean inverse = (attributes & Style.INVERSE) != 0;
        StringJoiner css = new StringJoiner(" ");
        if (inverse || ink != foreground) css.add("color: " + hex(inverse ? paper : ink) + ";");
        if (inverse || paper != background) css.add("background: " + hex(inverse ? ink : paper) + ";");
        if ((attributes & Style.BOLD) != 0) css.add("font-weight: bold;");
        if ((attributes & Style.DIM) != 0) css.add("opacity: 0.6;");
        if ((attributes & Style.ITALIC) != 0) css.add("font-style: italic;");
        String lines = ((attributes & Style.UNDERLINE) != 0 ? " underline" : "")
                + ((attributes & Style.STRIKE_THROUGH) != 0 ? " line-through" : "");
        if (!lines.isEmpty()) css.add("text-decoration:" + lines + ";");
        return css.toString();
    }

    private long styleOf(Object faces) {
        try (Restore chosen = lisp.bind("frame-background-mode", NIL)) {
            return faceTable.styleOnPaper(faces, dark);
        }
    }

    private int color(Object faces, String attribute, int resolved, int usual) {
        Integer loaded = colorFile.colorOf(faces, attribute);
        return loaded != null ? loaded : resolved == Style.DEFAULT_COLOR ? usual : ColorTable.toRgb(resolved);
    }
}
