package stipple.app.braille.chart;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.LabelColumn;
import stipple.app.braille.chart.data.Layout;
import stipple.app.braille.chart.data.NumberColumn;
import stipple.app.braille.chart.data.Table;
import stipple.app.braille.following.Following;
import stipple.app.braille.following.RecentLines;
import stipple.app.braille.printing.PrintingCommand;

/** The chart of a stream's latest rows. */
final class FollowedChart implements Following.Subject {
    static final String FOLLOW = "--follow";

    private static final String WINDOW = "--window";
    private static final int LARGEST_WINDOW = 1_000_000;
    private static final int SAMPLE_WINDOW = 10_000;

    /** A fault within so many lines may only mean that the layout is not yet clear. */
    private static final int PATIENCE = 12;

    private final ChartOptions options;
    private final String size;
    private final boolean colored;
    private final int window;
    private final RecentLines lines;
    private String head = "";
    private @Nullable Layout layout;

    FollowedChart(ChartOptions options, ParseResult given, boolean colored) {
        this.options = options;
        this.colored = colored;
        size = given.matchedOptionValue("--size", "0x0");
        String word = given.matchedOptionValue(WINDOW, "");
        window = word.matches("[0-9]{1,7}") ? Integer.parseInt(word) : 0;
        if (given.hasMatchedOption(WINDOW) && (window < 1 || window > LARGEST_WINDOW))
            throw new IllegalArgumentException(
                    WINDOW + " takes a number from 1 to " + LARGEST_WINDOW + ", not \"" + word + "\"");
        Pattern match = options.format().match();
        lines = new RecentLines(
                window > 0 ? window : SAMPLE_WINDOW, match == null ? line -> true : match.asPredicate());
    }

    static void declare(CommandSpec spec) {
        PrintingCommand.addOption(spec, FOLLOW, "", "Redraw as rows come. A file is followed as it grows.");
        PrintingCommand.addOption(
                spec, WINDOW, "ROWS", "How many of the latest rows --follow shows. The default is what fits.");
    }

    static boolean isAskedFor(ParseResult given) {
        boolean follows = given.hasMatchedOption(FOLLOW);
        if (!follows && given.hasMatchedOption(WINDOW)) throw new IllegalArgumentException(WINDOW + " needs " + FOLLOW);
        if (follows && given.hasMatchedOption("--output"))
            throw new IllegalArgumentException("Give --follow or --output, not both");
        return follows;
    }

    RecentLines lines() {
        return lines;
    }

    @Override
    public @Nullable String draw(@Nullable CellSize room, boolean ended, Consumer<String> notes) throws IOException {
        CellSize wanted = CellSize.parse(size, room == null ? CellSize.DEFAULT : room);
        CellSize fitted = room == null
                ? wanted
                : new CellSize(Math.min(wanted.columns(), room.columns()), Math.min(wanted.rows(), room.rows()));
        RecentLines.Window latest = lines.latest(window > 0 ? window : rowsThatFit(fitted));
        ChartOptions sized = options.withSize(fitted);
        boolean loaded = false;
        try {
            Dataset data = load(latest, notes);
            loaded = true;
            return Charts.draw(data, sized, notes).text(colored);
        } catch (ChartException fault) {
            String message = String.valueOf(fault.getMessage());
            // A terminal that is too small may grow, and a window of gaps will pass.
            boolean passing = (loaded && room != null)
                    || message.startsWith("No data")
                    || latest.head().lines().count() < PATIENCE;
            if (ended || !passing) throw new IOException(message, fault);
            notes.accept(message);
            return null;
        }
    }

    private Dataset load(RecentLines.Window latest, Consumer<String> notes) {
        if (layout == null || !head.equals(latest.head())) layout = Table.layoutOf(latest.head(), options.format());
        head = latest.head();
        List<Long> numbers = latest.lines();
        if (numbers.isEmpty()) throw new ChartException("No data to plot");
        Table table = new Table(
                layout, latest.text(), line -> numbers.get((int) Math.max(1, Math.min(line, numbers.size())) - 1));
        Dataset data = new ColumnChoice(table, options, notes, () -> {}).load();
        if (data.x() != null || latest.rowsBefore() == 0 || data.rowCount() != table.rowCount()) return data;
        // The rows keep their numbers as the window moves on.
        List<Long> counted = LongStream.rangeClosed(1, data.rowCount())
                .map(row -> latest.rowsBefore() + row)
                .boxed()
                .toList();
        return switch (ColumnUse.of(options.kind())) {
            case POSITIONED, CANDLES ->
                data.withX(NumberColumn.of(
                        "",
                        Doubles.of(
                                counted.stream().mapToDouble(Long::doubleValue).toArray())));
            case LABELLED, GRID ->
                data.withX(
                        LabelColumn.of("", counted.stream().map(String::valueOf).toList()));
            default -> data;
        };
    }

    private int rowsThatFit(CellSize room) {
        int across = Math.max(2, room.columns() - "-1000.5 |".length());
        return switch (options.kind()) {
            case SPARK -> room.columns();
            case BAR, HEAT -> Math.max(1, room.rows() - 3);
            case COLUMN, STACK, CANDLE, STEP -> across;
            case HIST, BOX, COUNT -> SAMPLE_WINDOW;
            default -> 2 * across;
        };
    }
}
