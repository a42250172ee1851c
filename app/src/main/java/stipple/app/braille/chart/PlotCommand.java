package stipple.app.braille.chart;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.DataText;
import stipple.app.braille.chart.data.PlainText;
import stipple.app.braille.following.FollowedProcess;
import stipple.app.braille.following.Following;
import stipple.app.braille.following.GrowingFile;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.kit.calculation.Calculator;
import stipple.core.lisp.runtime.Host;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.local.LocalMachine;

/** {@code stipple --plot KIND [FILE]}: prints a chart. */
public final class PlotCommand extends PrintingCommand {
    /** The option for which an editor is started instead. */
    public static final String INTERACTIVE = "--interactive";

    private static final List<String> COLOR_CHOICES = List.of("auto", "always", "never");

    private final Supplier<Calculator> calculator;

    public PlotCommand(Host host, Supplier<Calculator> calculator) {
        super(host);
        this.calculator = calculator;
    }

    /** The kind that was asked for. A formula in its place means a line. */
    public static ChartKind kind(ParseResult given) {
        String word = given.matchedOptionValue("--plot", "");
        return ChartKind.named(FormulaTable.looksLikeFormula(word) ? "line" : word);
    }

    /** The table of the formula that was given, or null if the data is a file's. */
    public @Nullable String formulaTable(ParseResult given) throws IOException {
        List<String> formulas = new ArrayList<>();
        String kind = given.matchedOptionValue("--plot", "");
        if (FormulaTable.looksLikeFormula(kind)) formulas.add(kind);
        if (given.hasMatchedOption(FormulaTable.OPTION))
            formulas.add(given.matchedOptionValue(FormulaTable.OPTION, ""));
        if (given.hasMatchedPositional(0)) {
            String file = given.matchedPositionalValue(0, "-");
            if (FormulaTable.looksLikeFormula(file)
                    && !new LocalMachine().files().exists(Names.child(host.directory(), file))) formulas.add(file);
            else if (!formulas.isEmpty()) throw new IllegalArgumentException("Give a formula or a file, not both");
        }
        if (formulas.isEmpty()) return null;
        if (FollowedChart.isAskedFor(given)) throw new IllegalArgumentException("A formula cannot be followed");
        return FormulaTable.of(String.join(";", formulas), given, calculator);
    }

    @Override
    public CommandSpec options() {
        CommandSpec spec = CommandSpec.create().name("stipple");
        spec.usageMessage()
                .customSynopsis("stipple --plot KIND [OPTION...] [FILE]")
                .description("Print a chart of a table of data.");
        addOption(spec, "--plot", "KIND", "One of " + String.join(", ", ChartKind.names()) + ".");
        ChartOptions.declare(spec);
        FormulaTable.declare(spec);
        FollowedChart.declare(spec);
        addOption(
                spec,
                INTERACTIVE,
                "",
                "Fill the terminal with the chart, to zoom, measure and edit with the mouse or the keys.");
        addOption(
                spec, "--output", "FILE", "Write the chart to FILE in colour, as SVG or PNG, instead of printing it.");
        spec.addOption(OptionSpec.builder("--color")
                .type(String.class)
                .arity("0..1")
                .paramLabel("WHEN")
                .description(
                        "auto, always or never. Alone it means always; auto colours only on a terminal, and not if NO_COLOR is set.")
                .build());
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .arity("0..1")
                .type(String.class)
                .paramLabel("FILE")
                .description("The table. With - or no file, standard input.")
                .build());
        return spec;
    }

    @Override
    public int run(CommandSpec spec, String[] arguments) {
        return super.run(spec, withColorValue(arguments));
    }

    /** Spells out a lone --color, which would otherwise take the file for its value. */
    private static String[] withColorValue(String[] arguments) {
        String[] spelled = arguments.clone();
        for (int i = 0; i < spelled.length; i++) {
            if (spelled[i].equals("--color") && (i + 1 == spelled.length || !COLOR_CHOICES.contains(spelled[i + 1])))
                spelled[i] = "--color=always";
        }
        return spelled;
    }

    @Override
    protected String picture(ParseResult given) throws IOException {
        ChartOptions options = ChartOptions.of(kind(given), size(given), given);
        String computed = formulaTable(given);
        boolean colored = isColored(given.matchedOptionValue("--color", "auto"));
        if (FollowedChart.isAskedFor(given)) {
            follow(new FollowedChart(options, given, colored), given.matchedPositionalValue(0, "-"));
            return "";
        }
        ChartFile output = given.hasMatchedOption("--output")
                ? new ChartFile(host, given.matchedOptionValue("--output", ""))
                : null;
        if (output != null)
            colored = !given.matchedOptionValue("--color", "auto").equals("never");
        String file = given.matchedPositionalValue(0, "-");
        try (InputStream in =
                computed == null ? open(file) : new ByteArrayInputStream(computed.getBytes(StandardCharsets.UTF_8))) {
            String text = Charts.plot(DataText.decode(in), options, this::report, () -> {})
                    .text(colored);
            if (output == null) return text;
            output.write(text);
            return "";
        } catch (ChartException fault) {
            throw new IOException((file.equals("-") ? "" : file + ": ") + fault.getMessage(), fault);
        }
    }

    private void follow(FollowedChart chart, String file) throws IOException {
        boolean movesCursor = !"dumb".equals(host.environment().get("TERM"));
        Following following = new Following(
                chart.lines(), chart, host.out(), this::report, () -> movesCursor ? roomToFollow() : null);
        FileSystem files = new LocalMachine().files();
        String path = file.startsWith("/") ? file : Names.child(host.directory(), file);
        try (InputStream whole = open(file);
                InputStream in = !file.equals("-") && files.isRegular(path) ? new GrowingFile(files, path) : whole) {
            FollowedProcess.run(following, () -> new PlainText(DataText.decode(in)));
        }
    }

    /** A shell prints a newline after C-c, which must not push the chart's top off the screen. */
    private static @Nullable CellSize roomToFollow() {
        CellSize terminal = terminalSize();
        return terminal == null ? null : new CellSize(terminal.columns(), Math.max(1, terminal.rows() - 1));
    }

    private boolean isColored(String when) {
        if (!COLOR_CHOICES.contains(when))
            throw new IllegalArgumentException("--color takes auto, always or never, not \"" + when + "\"");
        if (!when.equals("auto")) return when.equals("always");
        return terminalSize() != null
                && host.environment().getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(host.environment().get("TERM"));
    }
}
