package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Highlights the text under the pointer in its mouse-face, and shows its help-echo. */
public final class Hovering {
    /** A function that is given the help for the text under the pointer, and nil when that ends; nil uses the echo area. */
    @Defvar
    static final String SHOW_HELP_FUNCTION = "show-help-function";

    /** One terminal's pointer. */
    private static final class Pointer {
        int column = -1;
        int row = -1;
        boolean moved;
        Object help = NIL;

        @Nullable
        LispString shownHelp;

        @Nullable
        LispString coveredMessage;
    }

    /** A property's value, the string, overlay or buffer that gives it, and the place in that. */
    private record Found(Object value, Object holder, long at) {}

    private final Lisp lisp;
    private final Windows windows;
    private final Faces faces;
    private final CharProperties properties;
    private final StringLayout strings;
    private final EchoArea echoArea;
    private final RedisplayCalls calls;

    Hovering(
            Lisp lisp,
            Windows windows,
            Faces faces,
            CharProperties properties,
            StringLayout strings,
            EchoArea echoArea,
            RedisplayCalls calls) {
        this.lisp = lisp;
        this.windows = windows;
        this.faces = faces;
        this.properties = properties;
        this.strings = strings;
        this.echoArea = echoArea;
        this.calls = calls;
    }

    /** Only takes note: no Lisp runs until the next frame is drawn. */
    public void moveTo(int column, int row) {
        Pointer pointer = pointer();
        pointer.column = column;
        pointer.row = row;
        pointer.moved = true;
    }

    /** A key was typed, which hides the highlight if mouse-highlight is a number. */
    public void keyTyped() {
        if (lisp.value(Redisplay.MOUSE_HIGHLIGHT) instanceof Long) moveTo(-1, -1);
    }

    /** If the pointer has moved over this frame, brings the help up to date. */
    void updateHelp(FrameMatrix frame) {
        Pointer pointer = pointer();
        if (!pointer.moved) return;
        pointer.moved = false;
        PlacedRow placed = under(pointer, frame);
        Window window = windows.at(pointer.column, pointer.row);
        Found found = placed == null ? null : find(placed, placed.cellAt(pointer.column), window, strings.helpEcho);
        Object help = found == null ? NIL : helpText(found, window);
        if (Equality.equal(help, pointer.help)) return;
        pointer.help = help;
        if (lisp.isTrue(SHOW_HELP_FUNCTION)) calls.call(lisp.value(SHOW_HELP_FUNCTION), help);
        else echo(pointer, help instanceof LispString text && !windows.isMinibufferActive() ? text : null);
    }

    void highlight(FrameMatrix frame) {
        Pointer pointer = pointer();
        // With no reports coming, the pointer will be elsewhere by the time that they come again.
        if (!frame.followsPointer() && pointer.row >= 0) moveTo(-1, -1);
        PlacedRow placed = under(pointer, frame);
        if (placed == null) return;
        Window window = windows.at(pointer.column, pointer.row);
        Found found = find(placed, placed.cellAt(pointer.column), window, strings.mouseFace);
        if (found == null) return;
        Paint paint =
                faces.paint(found.value, window == null ? NIL : window.buffer().value(Faces.REMAPPING));
        long from = edge(found, -1);
        long to = edge(found, 1);
        for (PlacedRow other : frame.placedRows()) {
            if (windows.at(other.left(), other.y()) != window) continue;
            if (found.holder instanceof LispString && other.row().segment != placed.row().segment) continue;
            for (int cell = 0; cell < other.cells(); cell++) {
                long at = placeOf(other, cell, found.holder, window);
                int column = other.left() + other.row().columnOf(cell);
                if (at >= from && at < to && column < frame.columns()) frame.restyle(other.y(), column, paint);
            }
        }
    }

    /** The help covers a message, which comes back unless something else has been said since. */
    private void echo(Pointer pointer, @Nullable LispString help) {
        boolean showing = pointer.shownHelp != null && pointer.shownHelp == echoArea.text();
        if (!showing) pointer.coveredMessage = echoArea.text();
        // More than a row would resize the windows under the pointer.
        pointer.shownHelp = help == null ? null : oneRow(help);
        echoArea.setText(help == null ? pointer.coveredMessage : pointer.shownHelp);
    }

    private LispString oneRow(LispString help) {
        String text = help.toString().replace("\n", ", ");
        int end = 0;
        for (int width = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
            width += CharWidth.of(Chars.fromJava(text.codePointAt(end)));
            if (width >= windows.columns()) break;
        }
        return LispString.of(text.substring(0, end));
    }

    private Object helpText(Found found, @Nullable Window window) {
        Object help = found.value;
        if (lisp.isFunction(help)) {
            Object quoted = list(lisp.intern("quote"), help);
            help = list(lisp.intern("funcall"), quoted, window == null ? NIL : window, found.holder, found.at);
        }
        if (!(help instanceof LispString)) help = calls.evaluate(help);
        if (!(help instanceof LispString text) || text.length() == 0) return NIL;
        boolean literal =
                Plists.get(text.properties().plistAt(0), lisp.intern("help-echo-inhibit-substitution")) != NIL;
        return literal ? text : calls.evaluate(list(lisp.intern("substitute-command-keys"), text));
    }

    private @Nullable Found find(PlacedRow placed, int cell, @Nullable Window window, Symbol property) {
        Row.Source source = placed.row().sourceAt(cell);
        if (source != null && source.index() < source.string().length()) {
            Object value = valueIn(source.string(), source.index(), property);
            if (value != NIL) return new Found(value, source.string(), source.index());
        }
        long position = placeOf(placed, cell, NIL, window);
        if (position < 0 || window == null || position != window.buffer().clamp(position)) return null;
        Buffer buffer = window.buffer();
        Overlay overlay = properties.overlayWith(buffer, position, property, window);
        if (overlay != null) return new Found(properties.get(overlay, property), overlay, position);
        Object value = properties.textProperty(buffer, position, property);
        return value == NIL ? null : new Found(value, buffer, position);
    }

    /** The index that a cell shows of the holder, if that is a string, or else its position in the buffer; -1 for none. */
    private static long placeOf(PlacedRow placed, int cell, Object holder, @Nullable Window window) {
        Row.Source source = placed.row().sourceAt(cell);
        if (holder instanceof LispString) return source != null && source.string() == holder ? source.index() : -1;
        boolean inText =
                window != null && window.partAt(placed.left(), placed.y()).isEmpty();
        return inText && (source == null || source.holdsCursor()) ? placed.row().positionAt(cell) : -1;
    }

    /** Where the stretch with this mouse-face starts, or ends, looking no further than a screenful. */
    private long edge(Found found, int step) {
        if (found.holder instanceof Overlay overlay) return step < 0 ? overlay.start() : overlay.end();
        long most = (long) windows.columns() * windows.rows();
        long at = found.at;
        while (Math.abs(at - found.at) < most && mouseFaceAt(found.holder, at + step) == found.value) at += step;
        return step < 0 ? at : at + 1;
    }

    private Object mouseFaceAt(Object holder, long at) {
        if (holder instanceof LispString string)
            return at >= 0 && at < string.length() ? valueIn(string, at, strings.mouseFace) : NIL;
        Buffer buffer = (Buffer) holder;
        return at >= buffer.begin() && at < buffer.end() ? properties.textProperty(buffer, at, strings.mouseFace) : NIL;
    }

    private Object valueIn(LispString string, long index, Symbol property) {
        return properties.fromPlist(string.properties().plistAt(index), property);
    }

    private static @Nullable PlacedRow under(Pointer pointer, FrameMatrix frame) {
        for (PlacedRow placed : frame.placedRows()) if (placed.contains(pointer.column, pointer.row)) return placed;
        return null;
    }

    private Pointer pointer() {
        return windows.screen().attachment(Pointer.class, Pointer::new);
    }
}
