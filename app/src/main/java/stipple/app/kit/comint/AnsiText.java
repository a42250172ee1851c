package stipple.app.kit.comint;

import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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

    private static final List<Integer> STYLES =
            List.of(Style.BOLD, Style.DIM, Style.ITALIC, Style.UNDERLINE, Style.INVERSE, Style.STRIKE_THROUGH);
    private static final List<Long> STYLE_CODES = List.of(1L, 2L, 3L, 4L, 7L, 9L);

    private final Lisp lisp;
    private final GraphicRendition rendition = new GraphicRendition();
    private final EscapeParser parser = new EscapeParser(new Listener());
    private int sequenceLength;

    /** The texts of the OSC sequences that ended in the last output. */
    final List<String> commands = new ArrayList<>();

    /** How many characters of the last output belong to a sequence that has not ended. */
    private int unfinished;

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

    int unfinished() {
        return parser.isInSequence() ? unfinished : 0;
    }

    /** The numbers of a sequence that would set the present colours and styles. */
    List<Object> codes() {
        List<Object> codes = new ArrayList<>();
        long style = rendition.style();
        for (int i = 0; i < STYLES.size(); i++)
            if ((Style.attributes(style) & STYLES.get(i)) != 0) codes.add(STYLE_CODES.get(i));
        addCodes(codes, 30, Style.foreground(style));
        addCodes(codes, 40, Style.background(style));
        return codes;
    }

    private static void addCodes(List<Object> codes, long base, int color) {
        if (color == Style.DEFAULT_COLOR) return;
        long value = Style.colorValue(color);
        if (Style.isRgb(color))
            codes.addAll(List.of(base + 8, 2L, value >> 16 & 0xFF, value >> 8 & 0xFF, value & 0xFF));
        else if (value < 16) codes.add(base + value % 8 + value / 8 * 60);
        else codes.addAll(List.of(base + 8, 5L, value));
    }

    /** One that goes on from where another had these {@link #codes}. */
    static AnsiText after(Lisp lisp, Object codes) {
        AnsiText text = new AnsiText(lisp);
        text.convert(LispString.of(toList(codes).stream()
                .map(code -> Long.toString(toLong(code)))
                .collect(Collectors.joining(";", "\033[", "m"))));
        return text;
    }

    void scan(LispString output, Stretches stretches) {
        int start = 0;
        unfinished = 0;
        commands.clear();
        for (int i = 0; i < output.length(); i++) {
            int c = output.get(i);
            long style = rendition.style();
            sequenceLength = parser.isInSequence() ? sequenceLength + 1 : 0;
            if (c == '\n' || sequenceLength > LONGEST_SEQUENCE) parser.reset();
            shown = false;
            unfinished = parser.isInSequence() ? unfinished + 1 : 1;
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
        faceStyle = style;
        face = StyleFaces.of(
                lisp,
                style,
                index -> toLisp(aref(lisp, lisp.value(index < 8 ? AnsiFaces.NORMAL : AnsiFaces.BRIGHT), index % 8)));
        return face;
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

        @Override
        public void string(EscapeListener.StringKind kind, String text) {
            if (kind == EscapeListener.StringKind.OPERATING_SYSTEM) commands.add(text);
        }
    }
}
