package stipple.app.braille.chart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.DataFormat;
import stipple.app.braille.printing.PrintingCommand;

/**
 * What the user asked for, on the command line or of plot-region.
 *
 * @param sizeGiven whether the size is the user's own, which even a bar chart of many rows must keep to
 * @param x the name or number of the x column, or empty
 * @param group the column of groups; empty for none, and null if one is to be looked for
 * @param bins 0 leaves the choice to the histogram
 */
record ChartOptions(
        ChartKind kind,
        CellSize size,
        boolean sizeGiven,
        String x,
        List<String> ys,
        @Nullable String group,
        String title,
        boolean logX,
        boolean logY,
        int bins,
        DataFormat format,
        ViewOptions view) {
    private static final int MOST_BINS = 2000;

    /** The options that both ways of plotting share. */
    static CommandSpec declare(CommandSpec spec) {
        PrintingCommand.addOption(
                spec, "--size", "WxH", "The whole chart, in characters. The default is the terminal, or else 80x24.");
        PrintingCommand.addOption(
                spec,
                "--x",
                "COLUMN",
                "The column of x values or labels, by heading or by number from 1. 0 numbers the rows.");
        spec.addOption(OptionSpec.builder("--y")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("COLUMN,...")
                .description("The columns to plot. The default is every other column of numbers.")
                .build());
        PrintingCommand.addOption(spec, "--title", "TEXT", "A title above the chart.");
        PrintingCommand.addOption(spec, "--log-x", "", "Make the x axis logarithmic.");
        PrintingCommand.addOption(spec, "--log-y", "", "Make the axis of the values logarithmic.");
        PrintingCommand.addOption(spec, "--bins", "N", "The number of bins in a histogram.");
        PrintingCommand.addOption(spec, "--group", "COLUMN", "The column that says which series a row belongs to.");
        PrintingCommand.addOption(spec, "--no-group", "", "Do not look for such a column.");
        FormatOptions.declare(spec);
        ViewOptions.declare(spec);
        return spec;
    }

    ChartOptions withSize(CellSize newSize) {
        return new ChartOptions(kind, newSize, true, x, ys, group, title, logX, logY, bins, format, view);
    }

    ChartOptions withKind(ChartKind newKind) {
        return new ChartOptions(newKind, size, sizeGiven, x, ys, group, title, logX, logY, bins, format, view);
    }

    static ChartOptions of(ChartKind kind, CellSize size, ParseResult given) {
        Boolean grouped = FormatOptions.flag(given, "group");
        if (given.hasMatchedOption("--bins") && kind != ChartKind.HIST)
            throw new IllegalArgumentException("--bins is only for hist");
        if (given.hasMatchedOption("--log-x") && kind == ChartKind.SPARK)
            throw new IllegalArgumentException("A sparkline has no x axis; the values' option is --log-y");
        return new ChartOptions(
                kind,
                size,
                given.hasMatchedOption("--size"),
                given.matchedOptionValue("--x", ""),
                given.matchedOptionValue("--y", List.<String>of()),
                grouped == null ? null : given.matchedOptionValue("--group", ""),
                given.matchedOptionValue("--title", ""),
                given.hasMatchedOption("--log-x"),
                given.hasMatchedOption("--log-y"),
                bins(given),
                FormatOptions.of(ColumnUse.of(kind), given),
                ViewOptions.of(kind, given));
    }

    private static int bins(ParseResult given) {
        if (!given.hasMatchedOption("--bins")) return 0;
        String word = given.matchedOptionValue("--bins", "");
        int bins = word.matches("[0-9]{1,4}") ? Integer.parseInt(word) : 0;
        if (bins < 1 || bins > MOST_BINS)
            throw new IllegalArgumentException(
                    "--bins takes a number from 1 to " + MOST_BINS + ", not \"" + word + "\"");
        return bins;
    }
}
