package stipple.app.kit.comint;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.tty.escape.ControlSequence;
import stipple.tty.escape.EscapeListener;
import stipple.tty.escape.EscapeParser;
import stipple.tty.escape.GraphicRendition;

/**
 * Turns a program's output into text with faces. Colours and styles become faces, and other escape sequences are
 * dropped. One instance follows one stream, in which a sequence may be cut anywhere.
 */
public final class AnsiText {
    private static final int BELL = 7;

    /** A sequence that runs on for longer than this, or past its line, is broken, and what follows is shown again. */
    private static final int LONGEST_SEQUENCE = 4096;

    /** What Emacs calls the first sixteen colours in a program's output. */
    private static final List<String> COLOR_NAMES = List.of(
            "black red3 green3 yellow3 blue2 magenta3 cyan3 gray90 gray30 red2 green2 yellow2 blue1 magenta2 cyan2 white"
                    .split(" "));

    private final Lisp lisp;
    private final GraphicRendition rendition = new GraphicRendition();
    private final EscapeParser parser = new EscapeParser(new Listener());
    private int sequenceLength;

    /** The character that the parser was last given is part of the text. */
    private boolean shown;

    private long faceStyle = Style.PLAIN;
    private Object face = NIL;

    public AnsiText(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Gets each stretch of text between sequences. The last one ends the output, and may be empty. */
    interface Stretches {
        void accept(int from, int to, Object face);
    }

    public LispString convert(LispString output) {
        List<LispString> pieces = new ArrayList<>();
        scan(output, (from, to, look) -> pieces.add(styled(output.substring(from, to), look)));
        return pieces.size() == 1 ? pieces.get(0) : LispString.concat(pieces.toArray(LispString[]::new));
    }

    /** Forgets the colours and any unfinished sequence. */
    void reset() {
        parser.reset();
        rendition.setStyle(Style.PLAIN);
    }

    void scan(LispString output, Stretches stretches) {
        int start = 0;
        for (int i = 0; i < output.length(); i++) {
            int c = output.get(i);
            long style = rendition.style();
            sequenceLength = parser.isInSequence() ? sequenceLength + 1 : 0;
            if (c == '\n' || sequenceLength > LONGEST_SEQUENCE) parser.reset();
            shown = false;
            parser.accept(c);
            if (shown) continue;
            if (start < i) stretches.accept(start, i, faceOf(style));
            start = i + 1;
        }
        stretches.accept(start, output.length(), faceOf(rendition.style()));
    }

    /** A list of face attributes; nil for plain text. */
    private Object faceOf(long style) {
        if (style == faceStyle) return face;
        List<Object> items = new ArrayList<>();
        int attributes = Style.attributes(style);
        if ((attributes & (Style.BOLD | Style.DIM)) != 0)
            add(items, ":weight", lisp.intern((attributes & Style.BOLD) != 0 ? "bold" : "light"));
        if ((attributes & Style.ITALIC) != 0) add(items, ":slant", lisp.intern("italic"));
        if ((attributes & Style.UNDERLINE) != 0) add(items, ":underline", T);
        if ((attributes & Style.INVERSE) != 0) add(items, ":inverse-video", T);
        if ((attributes & Style.STRIKE_THROUGH) != 0) add(items, ":strike-through", T);
        addColor(items, ":foreground", Style.foreground(style));
        addColor(items, ":background", Style.background(style));
        faceStyle = style;
        face = listOf(items);
        return face;
    }

    private void addColor(List<Object> items, String attribute, int color) {
        if (color == Style.DEFAULT_COLOR) return;
        int index = Style.colorValue(color);
        boolean named = !Style.isRgb(color) && index < COLOR_NAMES.size();
        add(items, attribute, LispString.of(named ? COLOR_NAMES.get(index) : ColorTable.hex(ColorTable.toRgb(color))));
    }

    private void add(List<Object> items, String attribute, Object value) {
        items.add(lisp.intern(attribute));
        items.add(value);
    }

    private LispString styled(LispString text, Object look) {
        return look == NIL || text.length() == 0
                ? text
                : text.setProperties(PropertyRuns.of(text.length(), list(lisp.intern("font-lock-face"), look)));
    }

    private final class Listener implements EscapeListener {
        @Override
        public void print(int c) {
            shown = true;
        }

        @Override
        public void control(int c) {
            shown = c != BELL;
        }

        @Override
        public void sequence(ControlSequence sequence) {
            rendition.apply(sequence);
        }
    }
}
