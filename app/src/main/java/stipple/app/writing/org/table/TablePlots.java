package stipple.app.writing.org.table;

import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stipple.app.kit.chart.ChartViews;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Draws a table as its #+PLOT lines say. */
@Feature("org-plot")
@Provides
final class TablePlots {
    private static final Pattern OPTION = Pattern.compile("([a-z]+):(\"[^\"]*\"|\\([^)]*\\)|\\S+)");
    private static final Pattern RANGE = Pattern.compile("([xy])range *\\[([^:]*):([^\\]]*)]");
    private static final Map<String, String> KINDS = Map.of(
            "lines",
            "line",
            "linespoints",
            "line",
            "points",
            "scatter",
            "dots",
            "scatter",
            "histograms",
            "column",
            "boxes",
            "column",
            "impulses",
            "column",
            "steps",
            "step",
            "filledcurves",
            "area",
            "candlesticks",
            "candle");

    private final Lisp lisp;
    private final OrgText text;
    private final Buffers buffers;
    private final Tables tables;
    private final Lazy<ChartViews> charts;

    TablePlots(Lisp lisp, OrgText text, Buffers buffers, Tables tables, Lazy<ChartViews> charts) {
        this.lisp = lisp;
        this.text = text;
        this.buffers = buffers;
        this.tables = tables;
        this.charts = charts;
    }

    /** Show this table as a chart. #+PLOT lines above it may give title, ind, deps, with, type, labels, transpose, and set for ranges and logscale. */
    @Command(
            name = {"org-plot/gnuplot", "org-plot"},
            keys = {"org-mode-map: C-c \" g", "org--plot-map: C-c C-c"})
    void plot() {
        Table table = tables.nearby();
        Map<String, String> given = new LinkedHashMap<>();
        List<String> options = new ArrayList<>(List.of("--delimiter=tab", "--header", "--no-group"));
        List<String> unused = new ArrayList<>();
        for (Matcher option = OPTION.matcher(plotLines(table)); option.find(); ) {
            String value = option.group(2).replaceAll("^[\"(]|[\")]$", "");
            if (!option.group(1).equals("set")) given.put(option.group(1), value);
            else if (!addSetting(value, options)) unused.add(option.group());
        }
        String type = take(given, "type", "2d");
        if (!type.matches("2d|3d|grid")) throw LispError.userError("Cannot draw a plot of type " + type);
        String with = take(given, "with", "lines");
        String kind = type.equals("2d") ? KINDS.getOrDefault(with, with) : "heat";
        options.add("--x=" + take(given, "ind", "0"));
        if (given.containsKey("deps"))
            options.add("--y=" + String.join(",", OrgSettings.split(take(given, "deps", ""))));
        if (given.containsKey("title")) options.add("--title=" + take(given, "title", ""));
        String data = data(table.grid(), given);
        unused.addAll(given.keySet());
        Buffer buffer = buffers.getOrCreate("*Org Plot Data*");
        buffer.widen();
        buffer.replace(1, buffer.end(), data);
        switchToBufferOtherWindow(lisp, buffer);
        charts.get().show(buffer, kind, options);
        if (!unused.isEmpty()) lisp.message("Not used, as they are for gnuplot: " + String.join(" ", unused));
    }

    private String plotLines(Table table) {
        OrgDocument document = text.document();
        return document.text(
                        Math.min(
                                table.begin(), document.elementAt(table.begin()).begin()),
                        table.begin())
                .lines()
                .filter(line -> line.matches("(?i)\\s*#\\+PLOT:.*"))
                .map(line -> line.substring(line.indexOf(':') + 1))
                .collect(Collectors.joining(" "));
    }

    private static String take(Map<String, String> given, String name, String otherwise) {
        return Objects.requireNonNullElse(given.remove(name), otherwise);
    }

    private static boolean addSetting(String setting, List<String> options) {
        Matcher range = RANGE.matcher(setting.replace("*", ""));
        if (range.matches())
            return options.add("--" + range.group(1) + "lim=" + range.group(2).trim() + ","
                    + range.group(3).trim());
        if (setting.matches("logscale(?: xy?)?")) options.add("--log-x");
        if (setting.matches("logscale(?: x?y)?")) options.add("--log-y");
        return setting.matches("logscale(?: x| x?y)?");
    }

    /** The table with tabs between its fields, under one line of names. */
    private static String data(Grid whole, Map<String, String> given) {
        Sheet sheet = new Sheet(whole);
        Grid grid = new Grid(IntStream.range(0, whole.size())
                .filter(row -> !sheet.isSpecial(row))
                .mapToObj(whole.rows()::get)
                .toList());
        if (grid.data().isEmpty()) throw LispError.userError("This table has no fields");
        boolean turned = take(given, "transpose", take(given, "trans", "")).matches("y|yes|t");
        int heading = grid.bodyStart() == 0 ? 0 : turned ? 1 : grid.number(grid.bodyStart()) - 1;
        if (turned) grid = grid.transposed();
        List<String> names = new ArrayList<>(
                heading > 0
                        ? grid.data().get(0)
                        : IntStream.rangeClosed(1, grid.columns())
                                .mapToObj(column -> "$" + column)
                                .toList());
        Matcher label = Pattern.compile("\"([^\"]*)\"").matcher(take(given, "labels", ""));
        for (int i = 0; i < names.size() && label.find(); i++) names.set(i, label.group(1));
        return Stream.concat(Stream.of(names), grid.data().stream().skip(heading))
                .map(row -> row.stream().map(TablePlots::plain).collect(Collectors.joining("\t", "", "\n")))
                .collect(Collectors.joining());
    }

    private static String plain(String field) {
        OrgTimestamp stamp = OrgTimestamp.parse(field);
        return stamp == null
                ? OrgText.shown(field).replace('\t', ' ')
                : stamp.start().toString().replace("T00:00", "").replace('T', ' ');
    }
}
