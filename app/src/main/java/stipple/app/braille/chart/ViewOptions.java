package stipple.app.braille.chart;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * The options that say how a chart is drawn.
 *
 * @param secondAxis the columns that have an axis of their own
 */
record ViewOptions(List<String> secondAxis) {
    static void declare(CommandSpec spec) {}

    static ViewOptions of(ChartKind kind, ParseResult given) {
        return new ViewOptions(List.of());
    }
}
