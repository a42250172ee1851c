package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import stipple.core.buffer.CharProperties;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Lays out strings, with their faces and display properties: those of overlays, mode lines and the echo area. */
final class StringLayout {
    /** A stretch of blank wider than this is a mistake. */
    private static final int WIDEST_SPACE = 10_000;

    private static final int MOST_TERMS = 500;

    final Symbol face;
    final Symbol fontLockFace;
    final Symbol display;
    final Symbol invisible;
    final Symbol mouseFace;
    final Symbol helpEcho;
    private final Lisp lisp;
    private final Faces faces;
    private final CharProperties properties;
    private final Symbol cursor;

    StringLayout(Lisp lisp, Faces faces, CharProperties properties) {
        this.lisp = lisp;
        this.faces = faces;
        this.properties = properties;
        face = lisp.intern("face");
        fontLockFace = lisp.intern("font-lock-face");
        display = lisp.intern("display");
        invisible = lisp.intern("invisible");
        cursor = lisp.intern("cursor");
        mouseFace = lisp.intern("mouse-face");
        helpEcho = lisp.intern("help-echo");
    }

    /** The rows of a string that stands alone. */
    List<Row> rows(LispString string, RowFormat format, long style) {
        Segment segment = new Segment(0);
        RowBuilder builder = new RowBuilder(faces, format, segment, style, 0);
        put(builder, format, string, style, 0, false);
        builder.endLine(style, style, 0, null);
        reorder(segment, format);
        return segment.rows;
    }

    /** Strings that stand alone are paragraphs that run from left to right. */
    void reorder(Segment segment, RowFormat format) {
        if (segment.hasRightToLeft && lisp.variables().findDefault(lisp.intern(LayoutSettings.REORDERING)) != NIL)
            new Reordering(segment, format, null).apply(false);
    }

    Object faceOf(Object plist) {
        if (plist == NIL) return NIL;
        Object own = properties.fromPlist(plist, face);
        return own != NIL ? own : properties.fromPlist(plist, fontLockFace);
    }

    /** The string, space specification or margin specification that a display property has in place of its text; else nil. */
    static Object replacement(Object value) {
        if (value == NIL || isReplacement(value)) return value;
        for (Object spec : value instanceof LispVector vector ? Arrays.asList(vector.items) : Lenient.elements(value))
            if (isReplacement(spec)) return spec;
        return NIL;
    }

    private static boolean isReplacement(Object spec) {
        return spec instanceof LispString || isForm(spec, "space") || isForm(Lenient.first(spec), "margin");
    }

    /** Adds what {@link #replacement} gave. */
    void putReplacement(
            RowBuilder builder, RowFormat format, Object replacement, long style, long offset, boolean holdsCursor) {
        if (replacement instanceof LispString string) put(builder, format, string, style, offset, holdsCursor);
        else if (isForm(replacement, "space"))
            builder.putSpaces(
                    spaceWidth(builder, format, replacement),
                    style,
                    offset,
                    holdsCursor ? null : new Row.Source(LispString.of(""), 0, false));
        else if (isForm(Lenient.first(replacement), "margin")) {
            Object side = Lenient.first(Lenient.rest(car(replacement)));
            Object content =
                    cdr(replacement) instanceof Cons rest && !isSymbol(rest.car, "space") ? rest.car : cdr(replacement);
            if (!(content instanceof LispString || isForm(content, "space"))) return;
            if (side == NIL) putReplacement(builder, format, content, style, offset, true);
            else builder.putInMargin(isSymbol(side, "left-margin"), content);
        }
    }

    /** With {@code replaces}, the string stands for buffer text, so the cursor can be on it. */
    void put(RowBuilder builder, RowFormat format, LispString string, long baseStyle, long offset, boolean replaces) {
        PropertyRuns runs = string.properties();
        Object previousShown = NIL;
        for (int at = 0; at < string.length(); ) {
            PropertyRuns.Run run = runs.runAt(at);
            Object plist = run.plist();
            Paint paint = faces.paint(faceOf(plist), format.remapping());
            long style = paint.over(baseStyle);
            if (plist != NIL)
                builder.notePointerProperties(
                        properties.fromPlist(plist, mouseFace), properties.fromPlist(plist, helpEcho));
            boolean holdsCursor = replaces || Plists.get(plist, cursor) != NIL;
            Object shown = replaces ? NIL : replacement(Plists.get(plist, display));
            if (shown != NIL) {
                if (shown != previousShown)
                    putReplacement(
                            builder,
                            format,
                            shown instanceof LispString text ? withoutDisplay(text) : shown,
                            style,
                            offset,
                            holdsCursor);
            } else if (Plists.get(plist, invisible) == NIL) {
                for (; at < run.end(); at++) {
                    lisp.pollQuit();
                    Row.Source source = new Row.Source(string, at, holdsCursor);
                    int c = string.charAt(at);
                    if (c != '\n' || format.overflow() == RowFormat.Overflow.CLIP) {
                        builder.put(c, style, offset, source);
                    } else {
                        builder.putNewlineGlyphs(style, offset, source);
                        builder.endLine(
                                style,
                                Objects.equals(paint.extend(), true) ? style : faces.defaultStyle(format.remapping()),
                                offset,
                                source);
                        builder.startLine();
                    }
                }
            }
            previousShown = shown;
            at = (int) run.end();
        }
    }

    /** A string that is shown in another's place is not itself replaced, which rules out a loop. */
    private LispString withoutDisplay(LispString text) {
        if (!text.hasProperties()) return text;
        return text.substring(0, text.length())
                .setProperties(text.properties().update(0, text.length(), plist -> Plists.without(plist, display)));
    }

    private long spaceWidth(RowBuilder builder, RowFormat format, Object spec) {
        Object alignment = Lenient.property(cdr(spec), ":align-to");
        Object width = Lenient.property(cdr(spec), ":width");
        double columns = width != NIL
                ? measure(width, format, MOST_TERMS)
                : alignment != NIL ? measure(alignment, format, MOST_TERMS) - builder.column() : 1;
        return Math.min(WIDEST_SPACE, (long) columns);
    }

    /** The parts of an amount share its allowance of terms, so one that contains itself ends. */
    private static double measure(Object amount, RowFormat format, int allowance) {
        if (amount instanceof Number number) return number.doubleValue();
        if (!(amount instanceof Cons form)) {
            return switch (symbolName(amount)) {
                case "right", "text", "right-fringe", "right-margin" -> format.width();
                case "center" -> format.width() / 2.0;
                default -> 0;
            };
        }
        if (allowance <= 0) return 0;
        if (form.car instanceof Number factor)
            return factor.doubleValue() * (form.cdr == NIL ? 1 : measure(form.cdr, format, allowance - 1));
        int sign = isSymbol(form.car, "-") ? -1 : 1;
        List<Object> terms = Lenient.elements(form.cdr);
        double total = 0;
        for (int i = 0; i < terms.size(); i++)
            total += (i == 0 && terms.size() > 1 ? 1 : sign)
                    * measure(terms.get(i), format, (allowance - 1) / terms.size());
        return total;
    }
}
