package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.primitives.Columns;
import stipple.core.declare.Defvar;
import stipple.core.lisp.value.Cons;
import stipple.core.window.Window;

/**
 * All that the layout of a window's text depends on, apart from the text, its properties, overlays and the region.
 *
 * @param selective lines indented this far are hidden; -1 means that a carriage return hides the rest of its line
 * @param direction as {@link #direction(Buffer)} gives it
 * @param others further values that are only compared
 */
record LayoutSettings(
        RowFormat format, int selective, Object linePrefix, Object wrapPrefix, Object direction, List<Object> others) {
    /** Non-nil shows right-to-left text in visual order, with Arabic letters joined; nil sends it as it is stored. */
    @Defvar(value = "t", local = true)
    static final String REORDERING = "bidi-display-reordering";

    /** The direction of all paragraphs, left-to-right or right-to-left; with nil each has that of its first letter. */
    @Defvar(local = true, safe = "symbolp")
    static final String DIRECTION = "bidi-paragraph-direction";
    /** Non-nil cuts long lines off at the window's edge, and nil continues them on the next row. */
    @Defvar(local = true, safe = "booleanp")
    static final String TRUNCATE_LINES = "truncate-lines";

    /** Lines are truncated in a side-by-side window that is narrower than this; t means in any, and nil in none. */
    @Defvar("50")
    static final String TRUNCATE_PARTIAL = "truncate-partial-width-windows";

    /** Non-nil continues long lines at a space between words. */
    @Defvar(local = true, safe = "booleanp")
    static final String WORD_WRAP = "word-wrap";

    /** Non-nil shows a control character as ^X, and nil as an octal escape. */
    @Defvar(value = "t", local = true)
    static final String CTL_ARROW = "ctl-arrow";

    /** A number hides the lines that are indented at least that far. With t, a carriage return hides the rest of its line. */
    @Defvar(local = true)
    static final String SELECTIVE_DISPLAY = "selective-display";

    /** A string or space specification that is shown before each line. The text property of this name overrides it. */
    @Defvar(local = true)
    static final String LINE_PREFIX = "line-prefix";

    /** A string or space specification that is shown before each continuation row. The text property of this name overrides it. */
    @Defvar(local = true)
    static final String WRAP_PREFIX = "wrap-prefix";

    static LayoutSettings of(Window window, Buffer buffer, int width, Faces faces) {
        RowFormat.Overflow overflow = truncates(window, buffer)
                ? RowFormat.Overflow.TRUNCATE
                : buffer.isTrue(WORD_WRAP) ? RowFormat.Overflow.WRAP_WORDS : RowFormat.Overflow.CONTINUE;
        int tabWidth = Columns.tabWidth(buffer);
        RowFormat format = new RowFormat(
                        width,
                        overflow,
                        window.hscroll(),
                        tabWidth,
                        buffer.isTrue(CTL_ARROW),
                        buffer.value(Faces.REMAPPING),
                        null)
                .withTable(displayTable(window, buffer), faces);
        Object hiding = buffer.value(SELECTIVE_DISPLAY);
        int selective = hiding instanceof Long columns
                ? (int) Math.max(0, Math.min(columns, Short.MAX_VALUE))
                : hiding == NIL ? 0 : -1;
        List<Object> others = new ArrayList<>(List.of(
                faces.generation(),
                buffer.begin(),
                buffer.size() - buffer.end(),
                buffer.value(Fontification.FUNCTIONS)));
        // An entry may be changed in place.
        for (Object entry : Lenient.elements(format.remapping())) others.addAll(Lenient.elements(entry));
        Object spec = buffer.value(CharProperties.INVISIBILITY_SPEC);
        if (spec instanceof Cons) others.addAll(Lenient.elements(spec));
        else others.add(spec);
        return new LayoutSettings(
                format, selective, buffer.value(LINE_PREFIX), buffer.value(WRAP_PREFIX), direction(buffer), others);
    }

    /** The value of bidi-paragraph-direction, or t if text is not reordered at all. */
    static Object direction(Buffer buffer) {
        return buffer.isTrue(REORDERING) ? buffer.value(DIRECTION) : T;
    }

    static boolean truncates(Window window, Buffer buffer) {
        if (window.hscroll() > 0 || buffer.isTrue(TRUNCATE_LINES)) return true;
        if (window.isFullWidth()) return false;
        Object partial = buffer.value(TRUNCATE_PARTIAL);
        return partial instanceof Long least ? window.width() < least : partial != NIL;
    }

    private static Object displayTable(Window window, Buffer buffer) {
        if (RowFormat.isDisplayTable(window.displayTable())) return window.displayTable();
        Object own = buffer.value(DisplayTable.OF_BUFFER);
        return RowFormat.isDisplayTable(own) ? own : buffer.value(DisplayTable.STANDARD);
    }

    boolean isSame(LayoutSettings other) {
        return format.isSame(other.format)
                && selective == other.selective
                && linePrefix == other.linePrefix
                && wrapPrefix == other.wrapPrefix
                && direction == other.direction
                && others.equals(other.others);
    }
}
