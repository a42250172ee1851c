package stipple.tty.escape;

import java.util.function.IntUnaryOperator;
import stipple.core.display.Style;

/** The colours and attributes that a stream's SGR sequences have selected. What {@link Style} lacks is passed over. */
public final class GraphicRendition {
    private static final int FOREGROUND = 38;
    private static final int BACKGROUND = 48;
    private static final int UNDERLINE_COLOR = 58;
    private static final int DIRECT = 2;
    private static final int INDEXED = 5;
    private static final int NO_COLOR = -1;

    private int foreground;
    private int background;
    private int attributes;

    public long style() {
        return Style.of(foreground, background, attributes);
    }

    public void setStyle(long style) {
        foreground = Style.foreground(style);
        background = Style.background(style);
        attributes = Style.attributes(style);
    }

    /** Any sequence but SGR changes nothing. */
    public void apply(ControlSequence sequence) {
        if (!sequence.is('m')) return;
        if (sequence.count() == 0) setStyle(Style.PLAIN);
        int index = 0;
        while (index < sequence.count()) {
            int code = sequence.parameter(index, 0);
            if (code == FOREGROUND || code == BACKGROUND || code == UNDERLINE_COLOR) {
                index += applyColor(sequence, index);
            } else {
                // 4:0 is the kind of underline that is none.
                applyCode(code == 4 && sequence.part(index, 1, 1) == 0 ? 24 : code);
                index++;
            }
        }
    }

    private void applyCode(int code) {
        switch (code) {
            case 0 -> setStyle(Style.PLAIN);
            case 1 -> attributes |= Style.BOLD;
            case 2 -> attributes |= Style.DIM;
            case 3 -> attributes |= Style.ITALIC;
            case 4, 21 -> attributes |= Style.UNDERLINE;
            case 7 -> attributes |= Style.INVERSE;
            case 9 -> attributes |= Style.STRIKE_THROUGH;
            case 22 -> attributes &= ~(Style.BOLD | Style.DIM);
            case 23 -> attributes &= ~Style.ITALIC;
            case 24 -> attributes &= ~Style.UNDERLINE;
            case 27 -> attributes &= ~Style.INVERSE;
            case 29 -> attributes &= ~Style.STRIKE_THROUGH;
            case 39 -> foreground = Style.DEFAULT_COLOR;
            case 49 -> background = Style.DEFAULT_COLOR;
            default -> {
                int tens = code / 10;
                int color = Style.indexed(code % 10 + (tens > 4 ? 8 : 0));
                if (code % 10 < 8 && (tens == 3 || tens == 9)) foreground = color;
                if (code % 10 < 8 && (tens == 4 || tens == 10)) background = color;
            }
        }
    }

    /** Reads 38;5;N or 38;2;R;G;B, or the same with colons, and returns how many parameters that took. */
    private int applyColor(ControlSequence sequence, int index) {
        int parts = sequence.partCount(index);
        IntUnaryOperator value =
                parts > 1 ? at -> sequence.part(index, at, 0) : at -> sequence.parameter(index + at, 0);
        int available = parts > 1 ? parts : sequence.count() - index;
        int model = value.applyAsInt(1);
        int needed = model == DIRECT ? 5 : model == INDEXED ? 3 : 2;
        // With colons, the standard has a colour space before the levels, which many programs leave out.
        int first = model == DIRECT && parts > needed ? 3 : 2;
        int color = available < needed ? NO_COLOR : color(model, value, first);
        if (color != NO_COLOR && value.applyAsInt(0) == FOREGROUND) foreground = color;
        if (color != NO_COLOR && value.applyAsInt(0) == BACKGROUND) background = color;
        return parts > 1 ? 1 : needed;
    }

    private static int color(int model, IntUnaryOperator value, int first) {
        int red = value.applyAsInt(first);
        if (model == INDEXED) return red <= 0xFF ? Style.indexed(red) : NO_COLOR;
        int green = value.applyAsInt(first + 1);
        int blue = value.applyAsInt(first + 2);
        return model == DIRECT && (red | green | blue) <= 0xFF ? Style.rgb(red << 16 | green << 8 | blue) : NO_COLOR;
    }
}
