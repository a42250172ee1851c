package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The kinds of chart. */
enum ChartKind {
    LINE,
    SCATTER,
    STEP,
    BAR,
    COLUMN,
    HIST,
    CANDLE,
    SPARK;

    static List<String> names() {
        List<String> names = new ArrayList<>();
        for (ChartKind kind : values()) names.add(kind.name().toLowerCase(Locale.ROOT));
        return names;
    }

    static ChartKind named(String name) {
        int index = names().indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0)
            throw new IllegalArgumentException(
                    "No chart is called \"" + name + "\"; the kinds are " + String.join(", ", names()));
        return values()[index];
    }
}
