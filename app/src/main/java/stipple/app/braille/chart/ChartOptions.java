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
 * @param bins 0 leaves the choice to the histogram
 */
record ChartOptions(
        ChartKind kind,
        CellSize size,
        boolean sizeGiven,
        String x,
        List<String> ys,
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
                spec, "--x", "COLUMN", "The column of x values or labels, by heading or by number from 1.");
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
        PrintingCommand.addOption(
                spec,
                "--delimiter",
                "CHAR",
                "What parts the cells: a character, tab or space. The default is to detect it.");
        PrintingCommand.addOption(spec, "--header", "", "The first row of the table names the columns.");
        PrintingCommand.addOption(spec, "--no-header", "", "The first row of the table is data.");
        PrintingCommand.addOption(
                spec, "--decimal", "point|comma", "The decimal mark, where numbers such as 1,234 leave it in doubt.");
        PrintingCommand.addOption(spec, "--dates", "dmy|mdy", "The order of dates such as 01/02/2024.");
        ViewOptions.declare(spec);
        return spec;
    }

    ChartOptions withSize(CellSize newSize) {
        return new ChartOptions(kind, newSize, true, x, ys, title, logX, logY, bins, format, view);
    }

    ChartOptions withKind(ChartKind newKind) {
        return new ChartOptions(newKind, size, sizeGiven, x, ys, title, logX, logY, bins, format, view);
    }

    static ChartOptions of(ChartKind kind, CellSize size, ParseResult given) {
        if (given.hasMatchedOption("--header") && given.hasMatchedOption("--no-header"))
            throw new IllegalArgumentException("Give --header or --no-header, not both");
        if (given.hasMatchedOption("--bins") && kind != ChartKind.HIST)
            throw new IllegalArgumentException("--bins is only for hist");
        if (given.hasMatchedOption("--log-x") && kind == ChartKind.SPARK)
            throw new IllegalArgumentException("A sparkline has no x axis; the values' option is --log-y");
        Boolean header = null;
        if (given.hasMatchedOption("--header")) header = true;
        if (given.hasMatchedOption("--no-header")) header = false;
        Boolean point = choice(given, "--decimal", List.of("point", "."), List.of("comma", ","));
        DataFormat format = new DataFormat(
                delimiter(given.matchedOptionValue("--delimiter", "")),
                header,
                point == null ? null : Character.valueOf(point ? '.' : ','),
                choice(given, "--dates", List.of("dmy"), List.of("mdy")));
        return new ChartOptions(
                kind,
                size,
                given.hasMatchedOption("--size"),
                given.matchedOptionValue("--x", ""),
                given.matchedOptionValue("--y", List.<String>of()),
                given.matchedOptionValue("--title", ""),
                given.hasMatchedOption("--log-x"),
                given.hasMatchedOption("--log-y"),
                bins(given),
                format,
                ViewOptions.of(kind, given));
    }

    private static @Nullable Boolean choice(ParseResult given, String option, List<String> yes, List<String> no) {
        if (!given.hasMatchedOption(option)) return null;
        String word = given.matchedOptionValue(option, "");
        if (!yes.contains(word) && !no.contains(word))
            throw new IllegalArgumentException(
                    option + " takes " + yes.get(0) + " or " + no.get(0) + ", not \"" + word + "\"");
        return yes.contains(word);
    }

    private static @Nullable Character delimiter(String word) {
        if (word.isEmpty()) return null;
        char delimiter = switch (word) {
            case "tab", "\\t" -> '\t';
            case "space", "spaces" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> word.length() == 1 ? word.charAt(0) : '"';
        };
        if ("\"\r\n#".indexOf(delimiter) >= 0)
            throw new IllegalArgumentException("--delimiter takes one character, tab or space, not \"" + word + "\"");
        return delimiter;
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
