package stipple.app.launch.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.printing.Complaints;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.desk.calc.value.Limits;
import stipple.app.kit.calculation.Calculator;
import stipple.core.lisp.runtime.Host;

/** {@code stipple --calc EXPR}: prints the value of a formula. */
final class CalcCommand extends PrintingCommand {
    private final Calculator calculator;

    CalcCommand(Host host, Calculator calculator) {
        super(host);
        this.calculator = calculator;
    }

    @Override
    public CommandSpec options() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --calc EXPR [OPTION...]")
                .description("Print the value of a formula.");
        addOption(
                spec,
                "--calc",
                "EXPR",
                "The formula, in Calc's notation. With -, one from each line of standard input.");
        addOption(spec, "--precision", "DIGITS", "The digits of a float, from 3 to 10000. The default is 12.");
        addOption(spec, "--radians", "", "Take angles in radians, not degrees.");
        addOption(spec, "--fractions", "", "Divide integers to fractions.");
        addOption(spec, "--symbolic", "", "Leave pi, sqrt(2) and the like as they are.");
        addOption(spec, "--units", "", "Simplify units, as in 1 m + 20 cm.");
        return spec;
    }

    @Override
    protected String picture(ParseResult given) throws IOException {
        String digits = given.matchedOptionValue("--precision", "12");
        int precision = digits.matches("\\d{1,5}") ? Integer.parseInt(digits) : 0;
        if (precision < 3 || precision > Limits.PRECISION)
            throw new IllegalArgumentException(
                    "--precision takes a number from 3 to " + Limits.PRECISION + ", not \"" + digits + "\"");
        Calculator.Options options = new Calculator.Options(
                precision,
                'n',
                0,
                given.hasMatchedOption("--radians"),
                given.hasMatchedOption("--fractions"),
                given.hasMatchedOption("--symbolic"),
                given.hasMatchedOption("--units"));
        String formula = given.matchedOptionValue("--calc", "");
        if (formula.isBlank()) throw new IllegalArgumentException("--calc needs a formula");
        if (!formula.equals("-")) return value(formula, options, "");
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(open("-"), StandardCharsets.UTF_8))) {
            long number = 1;
            for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
                host.out()
                        .write(Complaints.bytesOf(
                                line.isBlank() ? "\n" : value(line, options, "line " + number + ": ")));
                host.out().flush();
            }
        }
        return "";
    }

    private String value(String formula, Calculator.Options options, String place) throws IOException {
        Calculator.Result result = calculator.calculate(formula, options);
        if (result.failed()) throw new IOException(place + result.text());
        return result.text() + "\n";
    }
}
