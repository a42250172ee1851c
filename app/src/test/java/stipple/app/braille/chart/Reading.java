package stipple.app.braille.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.Unit;
import stipple.app.braille.printing.PrintingCommand;

/** A text as a chart reads it. */
record Reading(Dataset data, String notes) {
    /** The arguments start with the kind of chart. */
    static Reading of(String text, String arguments) throws IOException {
        String[] words = arguments.split(" ", -1);
        ParseResult given = PrintingCommand.parse(
                ChartOptions.declare(CommandSpec.create()), Arrays.copyOfRange(words, 1, words.length));
        List<String> notes = new ArrayList<>();
        ChartOptions options = ChartOptions.of(ChartKind.named(words[0]), CellSize.DEFAULT, given);
        return new Reading(
                Dataset.read(new StringReader(text), options, notes::add, () -> {}), String.join("\n", notes));
    }

    static String sample(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Reading.class.getResourceAsStream(name + ".txt"), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** As "x: a, b | y: 1, 2", with _ for a gap and ~ for a row of another group. */
    String columns() {
        List<String> columns = new ArrayList<>();
        Doubles positions = data.positions();
        if (data.x() != null)
            columns.add(column(data.xLabel(), row -> positions == null ? data.label(row) : cell(positions, row)));
        for (Series series : data.series()) columns.add(column(series.name(), row -> cell(series.values(), row)));
        return String.join(" | ", columns);
    }

    private String column(String name, java.util.function.IntFunction<String> cells) {
        return name + ": "
                + String.join(
                        ", ",
                        java.util.stream.IntStream.range(0, data.rowCount())
                                .mapToObj(cells)
                                .toList());
    }

    private static String cell(Doubles values, int row) {
        double value = values.get(row);
        if (Double.isNaN(value)) return values.isAbsent(row) ? "~" : "_";
        if (values.unit() == Unit.DATE)
            return Instant.ofEpochMilli(Math.round(1000 * value)).toString().replaceFirst("(T00:00:00)?Z", "");
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
