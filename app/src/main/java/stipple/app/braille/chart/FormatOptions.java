package stipple.app.braille.chart;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.chart.data.DataFormat;
import stipple.app.braille.printing.PrintingCommand;

/** The options that say how a table is written. */
final class FormatOptions {
    private FormatOptions() {}

    static void declare(CommandSpec spec) {
        PrintingCommand.addOption(
                spec,
                "--match",
                "REGEXP",
                "Take a row from each line that matches, with a column for each (group). The syntax is Java's.");
        PrintingCommand.addOption(
                spec,
                "--delimiter",
                "CHAR",
                "What parts the cells: a character, tab or space. The default is to detect it.");
        PrintingCommand.addOption(spec, "--header", "", "The first row of the table names the columns.");
        PrintingCommand.addOption(spec, "--no-header", "", "The first row of the table is data.");
        PrintingCommand.addOption(
                spec, "--decimal", "point|comma", "The decimal mark, where numbers such as 1,234 leave it in doubt.");
        PrintingCommand.addOption(
                spec,
                "--dates",
                "HOW",
                "dmy or mdy for dates such as 01/02/2024; unix or excel if x counts time so; none if numbers are never dates.");
        PrintingCommand.addOption(
                spec, "--row-names", "", "A header that is one cell short leaves out the first column.");
        PrintingCommand.addOption(spec, "--no-row-names", "", "Such a header leaves out the last column.");
        PrintingCommand.addOption(spec, "--kilo", "1000|1024", "What the K of 4K stands for.");
    }

    static DataFormat of(ColumnUse use, ParseResult given) {
        if (given.hasMatchedOption("--match") && given.hasMatchedOption("--delimiter"))
            throw new IllegalArgumentException("Give --match or --delimiter, not both");
        Boolean point = choice(given, "--decimal", List.of("point", "."), List.of("comma", ","));
        Boolean decimalKilo = choice(given, "--kilo", List.of("1000"), List.of("1024"));
        return new DataFormat(
                delimiter(given.matchedOptionValue("--delimiter", "")),
                flag(given, "header"),
                flag(given, "row-names"),
                point == null ? null : Character.valueOf(point ? '.' : ','),
                dates(given),
                decimalKilo == null ? null : Integer.valueOf(decimalKilo ? 1000 : 1024),
                pattern(given),
                fewestInLoneRow(use, given));
    }

    /** Whether --NAME or --no-NAME is given; null if neither is. */
    static @Nullable Boolean flag(ParseResult given, String name) {
        boolean yes = given.hasMatchedOption("--" + name);
        boolean no = given.hasMatchedOption("--no-" + name);
        if (yes && no) throw new IllegalArgumentException("Give --" + name + " or --no-" + name + ", not both");
        return yes || no ? Boolean.valueOf(yes) : null;
    }

    /** Two numbers on a line are a point, for a chart that has an x. */
    private static int fewestInLoneRow(ColumnUse use, ParseResult given) {
        for (String option : List.of("--x", "--y", "--y2", "--group", "--header"))
            if (given.hasMatchedOption(option)) return 0;
        return switch (use) {
            case CANDLES, GRID -> 0;
            case POSITIONED, LABELLED -> 3;
            default -> 2;
        };
    }

    private static DataFormat.@Nullable Dates dates(ParseResult given) {
        if (!given.hasMatchedOption("--dates")) return null;
        String word = given.matchedOptionValue("--dates", "");
        for (DataFormat.Dates each : DataFormat.Dates.values()) if (each.name().equalsIgnoreCase(word)) return each;
        throw new IllegalArgumentException("--dates takes dmy, mdy, unix, excel or none, not \"" + word + "\"");
    }

    private static @Nullable Pattern pattern(ParseResult given) {
        try {
            return given.hasMatchedOption("--match") ? Pattern.compile(given.matchedOptionValue("--match", "")) : null;
        } catch (PatternSyntaxException malformed) {
            throw new IllegalArgumentException(
                    "--match takes a regular expression: " + malformed.getDescription() + " in "
                            + malformed.getPattern(),
                    malformed);
        }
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
}
