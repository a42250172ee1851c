package stipple.app.braille.chart;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.kit.calculation.Calculator;

/** The table of formulas in x, for {@code --plot} to chart in place of a file. */
public final class FormulaTable {
    public static final String OPTION = "--formula";

    private static final int SAMPLES = 400;
    private static final double DEFAULT_REACH = 10;
    private static final Pattern HAS_X = Pattern.compile("(?<![A-Za-z_])x(?![\\w.])");
    private static final Calculator.Options RADIANS = new Calculator.Options(12, 'n', 0, true, false, false, false);

    private FormulaTable() {}

    static void declare(CommandSpec spec) {
        PrintingCommand.addOption(
                spec,
                OPTION,
                "EXPR",
                "Chart a formula in x, or several with ; between them, over --xlim or from -10 to 10. Angles are in radians."
                        + " A formula may also stand in place of KIND or FILE.");
    }

    /** Whether a word that names no kind and no file is meant as a formula. */
    static boolean looksLikeFormula(String word) {
        return HAS_X.matcher(word).find() && !word.matches("[./~].*|.*\\.[A-Za-z]\\w*");
    }

    /** The formulas' values as CSV, with a gap where one has no real value. */
    static String of(String formulas, ParseResult given, Supplier<Calculator> calculators) throws IOException {
        Calculator calculator = calculators.get();
        boolean logarithmic = given.hasMatchedOption("--log-x");
        String[] ends = (given.matchedOptionValue("--xlim", ",") + ",").split(",", -1);
        double low = end(ends[0], logarithmic ? 1 / DEFAULT_REACH : -DEFAULT_REACH);
        double high = end(ends[1], Math.max(DEFAULT_REACH, low + DEFAULT_REACH));
        if (ends[0].isBlank() && low >= high) low = logarithmic ? high / DEFAULT_REACH : high - DEFAULT_REACH;
        if (low >= high || (logarithmic && low <= 0))
            throw new IllegalArgumentException(
                    "--xlim needs a low end below the high one" + (logarithmic ? ", and above 0" : ""));
        List<StringBuilder> rows = new ArrayList<>();
        List<String> xs = new ArrayList<>();
        for (int i = 0; i <= SAMPLES; i++) {
            double part = (double) i / SAMPLES;
            xs.add(String.valueOf(logarithmic ? low * Math.pow(high / low, part) : low * (1 - part) + high * part)
                    .replace('E', 'e'));
            rows.add(new StringBuilder(xs.get(i)));
        }
        StringBuilder header = new StringBuilder("x");
        for (String formula : formulas.split(";", -1)) {
            Calculator.Result read = calculator.calculate(formula, RADIANS);
            if (read.failed()) throw new IOException(formula + ": " + read.text());
            header.append(",\"y = ")
                    .append(formula.strip().replace("\"", "\"\""))
                    .append('"');
            List<String> values =
                    xs.stream().map(x -> valueAt(calculator, formula, x)).toList();
            if (values.stream().allMatch(String::isEmpty))
                throw new IOException(formula + ": No real value for any x in the range");
            for (int i = 0; i <= SAMPLES; i++) rows.get(i).append(',').append(values.get(i));
        }
        return header + "\n" + String.join("\n", rows) + "\n";
    }

    private static String valueAt(Calculator calculator, String formula, String x) {
        String text = calculator
                .calculate("evalv(call(lambda(x, " + formula + "), " + x + "))", RADIANS)
                .text();
        double value = text.matches("-?\\d+\\.?\\d*(e-?\\d+)?") ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? String.valueOf(value) : "";
    }

    private static double end(String text, double otherwise) {
        if (text.isBlank()) return otherwise;
        double value = text.strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(text)
                : Double.NaN;
        if (!Double.isFinite(value))
            throw new IllegalArgumentException("For a formula, --xlim takes numbers, not \"" + text + "\"");
        return value;
    }
}
