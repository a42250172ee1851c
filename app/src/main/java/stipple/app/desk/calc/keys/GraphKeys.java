package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.FrameFunctions_Calls.frameRootWindow;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowSelection_Calls.windowList;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Arguments;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.app.desk.calc.value.Expr;
import stipple.app.kit.chart.ChartViews;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;

/** The keys that draw graphs, as charts of a table of their points. */
@Feature("calc")
final class GraphKeys {
    /** At how many points Calc computes a formula for a graph. */
    @Defvar("400")
    static final String RESOLUTION = "calc-graph-default-resolution";

    private static final String DATA = "*Calc Graph*";
    private static final int MOST_POINTS = 100_000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcWindows windows;
    private final Questions questions;
    private final Lazy<ChartViews> charts;
    private final List<Curve> curves = new ArrayList<>();
    private final Map<String, String> options = new TreeMap<>();
    private String xTitle = "x";
    private boolean joined = true;
    private @Nullable Buffer chart;

    GraphKeys(
            Lisp lisp,
            Buffers buffers,
            KeyTable table,
            CalcSession session,
            CalcWindows windows,
            Questions questions,
            Lazy<ChartViews> charts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.table = table;
        this.session = session;
        this.windows = windows;
        this.questions = questions;
        this.charts = charts;
    }

    void install() {
        table.add("g f", "graph-fast", "Graph y (top) against x", prefix -> {
            Curve curve = fromStack();
            curves.clear();
            curves.add(curve);
            plot();
        });
        table.add("g a", "graph-add", "Add a curve", prefix -> curves.add(fromStack()));
        table.add("g p", "graph-plot", "Draw the curves", prefix -> plot());
        table.add("g d", "graph-delete", "Delete the last curve", prefix -> {
            takeLast();
            if (prefix.isGiven()) curves.clear();
        });
        table.add("g j", "graph-juggle", "Make the last curve the first", prefix -> curves.add(0, takeLast()));
        table.add("g H", "graph-hide", "Hide or show the last curve", prefix -> {
            Curve last = takeLast();
            curves.add(new Curve(last.name(), last.points(), !last.hidden()));
        });
        table.add("g n", "graph-name", "Name the last curve", prefix -> {
            String name = questions.text("Title for current curve");
            Curve last = takeLast();
            curves.add(new Curve(name, last.points(), last.hidden()));
        });
        table.add(
                "g N",
                "graph-num-points",
                "Set the number of points",
                prefix -> lisp.set(RESOLUTION, (long)
                        Arguments.within(integer(questions.number("Number of data points", prefix)), 2, MOST_POINTS)));
        installLooks();
        table.add("g c  g q", "graph-clear", "Put the graph away", prefix -> closeChart());
    }

    private void installLooks() {
        table.add(
                "g h",
                "graph-header",
                "Set the title",
                prefix -> set("--title", questions.text("Title for entire graph")));
        table.add("g t", "graph-title-x", "Name the x axis", prefix -> xTitle = questions.text("Title for X axis"));
        table.add("g r", "graph-range-x", "Set the range of x", prefix -> set("--xlim", range("X")));
        table.add("g R", "graph-range-y", "Set the range of y", prefix -> set("--ylim", range("Y")));
        table.add("g l", "graph-log-x", "Logarithmic x axis", prefix -> toggle("--log-x"));
        table.add("g L", "graph-log-y", "Logarithmic y axis", prefix -> toggle("--log-y"));
        table.add("g s  g S", "graph-line-style", "Lines or points", prefix -> joined = !joined);
    }

    private String range(String axis) {
        return questions
                .text(axis + " axis range (LOW:HIGH)")
                .replaceAll("[\\[\\] ]", "")
                .replaceFirst(":|\\.\\.", ",");
    }

    private void set(String option, String value) {
        if (value.isEmpty()) options.remove(option);
        else options.put(option, option + "=" + value);
    }

    private void toggle(String option) {
        if (options.remove(option) == null) options.put(option, option);
    }

    private Curve fromStack() {
        List<Expr> args = session.arguments(2);
        return Curve.of(
                session.calc(),
                args.get(0),
                args.get(1),
                Arguments.within(integer(lisp.longValue(RESOLUTION)), 2, MOST_POINTS));
    }

    private Curve takeLast() {
        if (curves.isEmpty()) throw LispError.userError("There are no curves");
        return curves.remove(curves.size() - 1);
    }

    private void plot() {
        List<Curve> shown = curves.stream().filter(curve -> !curve.hidden()).toList();
        if (shown.isEmpty()) throw LispError.userError("There are no curves to draw");
        closeChart();
        windows.dismissHelp();
        Buffer data = buffers.getOrCreate(DATA);
        data.replace(data.begin(), data.end(), rows(shown));
        List<String> words = new ArrayList<>(options.values());
        words.addAll(List.of(
                "--x=1",
                "--y="
                        + String.join(
                                ",",
                                IntStream.range(0, shown.size())
                                        .mapToObj(i -> String.valueOf(i + 2))
                                        .toList())));
        Window home = selectedWindow(lisp);
        if (windowList(lisp).stream().allMatch(windows::isCalc))
            selectWindow(lisp, splitWindow(lisp, frameRootWindow(lisp), NIL, lisp.intern("above")));
        else selectWindow(lisp, windows.editingWindow());
        try {
            charts.get().show(data, joined ? "line" : "scatter", words);
            chart = windowBuffer(lisp);
        } finally {
            selectWindow(lisp, home);
        }
    }

    private void closeChart() {
        if (chart != null && chart.isLive()) killBuffer(lisp, chart);
        chart = null;
    }

    private String rows(List<Curve> shown) {
        Set<Double> xs = new TreeSet<>();
        StringBuilder text = new StringBuilder(quoted(xTitle));
        for (Curve curve : shown) {
            xs.addAll(curve.points().keySet());
            text.append(',').append(quoted(curve.name()));
        }
        for (double x : xs) {
            text.append('\n').append(x);
            for (Curve curve : shown) {
                double y = joined ? curve.heightAt(x) : curve.points().getOrDefault(x, Double.NaN);
                text.append(',').append(Double.isFinite(y) ? String.valueOf(y) : "");
            }
        }
        return text + "\n";
    }

    /** A name that begins as a number would be taken for data. */
    private static String quoted(String name) {
        return '"' + (name.matches("[-\\d.].*|") ? "y = " : "") + name.replace("\"", "\"\"") + '"';
    }
}
