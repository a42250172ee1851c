package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kinds of chart. */
public enum ChartKind {
    LINE,
    SCATTER,
    STEP,
    BAR,
    COLUMN,
    HIST,
    CANDLE,
    SPARK,
    AREA,
    PATH,
    STACK,
    COUNT,
    BOX,
    HEAT;

    /** The name that the user writes. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether each value is a point that two axes place. */
    public boolean hasPoints() {
        return takesSecondAxis() || this == CANDLE;
    }

    boolean takesSecondAxis() {
        return this == LINE || this == SCATTER || this == STEP || this == AREA || this == PATH;
    }

    /** Whether the x axis can be one of numbers or dates. */
    boolean hasXScale() {
        return hasPoints() || this == HIST || this == COLUMN;
    }

    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (ChartKind kind : values()) names.add(kind.word());
        return names;
    }

    public static ChartKind named(String name) {
        int index = names().indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0)
            throw new IllegalArgumentException(
                    "No chart is called \"" + name + "\"; the kinds are " + String.join(", ", names()));
        return values()[index];
    }
}
