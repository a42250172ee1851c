package stipple.app.braille.chart;

import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.printing.PrintingCommand;

/**
 * The options that say how a chart is drawn.
 *
 * @param secondAxis the columns that have an axis of their own
 * @param hidden the indexes of the series that are left out
 */
record ViewOptions(List<String> secondAxis, Limits x, Limits y, Limits y2, Set<Integer> hidden) {
    static void declare(CommandSpec spec) {
        PrintingCommand.addOption(
                spec, "--xlim", "LOW,HIGH", "The ends of the x axis: numbers, dates or times. One may be left out.");
        PrintingCommand.addOption(spec, "--ylim", "LOW,HIGH", "The ends of the axis of the values.");
        spec.addOption(OptionSpec.builder("--y2")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("COLUMN,...")
                .description("Columns to plot against a second axis, on the right.")
                .build());
        PrintingCommand.addOption(spec, "--y2lim", "LOW,HIGH", "The ends of the second axis.");
    }

    static ViewOptions of(ChartKind kind, ParseResult given) {
        refuseUnless(kind.hasXScale(), "--xlim", kind, given);
        refuseUnless(kind.takesSecondAxis(), "--y2", kind, given);
        // The older kinds have their own words for this.
        refuseUnless(kind != ChartKind.BOX && kind != ChartKind.COUNT, "--log-x", kind, given);
        refuseUnless(kind != ChartKind.STACK, "--log-y", kind, given);
        if (given.hasMatchedOption("--y2lim") && !given.hasMatchedOption("--y2"))
            throw new IllegalArgumentException("--y2lim needs --y2");
        return new ViewOptions(
                given.matchedOptionValue("--y2", List.<String>of()),
                limits(given, "--xlim", "--log-x"),
                limits(given, "--ylim", "--log-y"),
                limits(given, "--y2lim", "--log-y"),
                Set.of());
    }

    private static void refuseUnless(boolean makesSense, String option, ChartKind kind, ParseResult given) {
        if (!makesSense && given.hasMatchedOption(option))
            throw new IllegalArgumentException(option + " is not for " + kind.word());
    }

    private static Limits limits(ParseResult given, String option, String logOption) {
        if (!given.hasMatchedOption(option)) return Limits.NONE;
        Limits limits = Limits.parse(option, given.matchedOptionValue(option, ""), given.hasMatchedOption(logOption));
        if (limits.source() == Limits.Source.DATES && !option.equals("--xlim"))
            throw new IllegalArgumentException(option + " takes numbers, not dates");
        return limits;
    }
}
