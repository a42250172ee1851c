package stipple.app.braille.chart;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import stipple.app.braille.canvas.CellSize;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.printing.PrintingCommand;
import stipple.app.braille.printing.WindowRoom;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Charts of the data in a buffer. */
@Feature("plot")
final class PlotRegion {
    private static final String QUOTED = "\"([^\"]*)\"|'([^']*)'";
    private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|\\S)+");

    private final Lisp lisp;
    private final Buffers buffers;
    private final WindowRoom room;

    PlotRegion(Lisp lisp, Buffers buffers, WindowRoom room) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.room = room;
    }

    /**
     * Chart the table between START and END, and insert the chart on the lines below it. KIND is line, scatter, step,
     * bar, column, hist, candle or spark. OPTIONS are those of stipple --plot, as a string or a list of strings; a
     * prefix argument asks for them. The chart fits the window unless they give --size. Point moves to its start.
     */
    @Command(value = "*", reader = "readArguments")
    void plotRegion(long start, long end, Object kind, @Opt Object options) {
        Buffer buffer = buffers.current();
        LispString chart = withFaces(
                plot(buffer.text(start, end), kind instanceof Symbol symbol ? symbol.name() : toText(kind), options));
        long last = Math.max(start, end);
        buffer.setPoint(last == buffer.lineStart(last) ? last : Math.min(buffer.end(), buffer.lineEnd(last) + 1));
        if (buffer.point() != buffer.lineStart(buffer.point())) buffer.insert("\n");
        long top = buffer.point();
        buffer.insert(chart);
        buffer.setPoint(top);
    }

    List<Object> readArguments() {
        Object start = regionBeginning(lisp);
        Object end = regionEnd(lisp);
        Object kind = completingRead(
                lisp, "Kind of chart (default line): ", listOf(ChartKind.names()), NIL, T, NIL, NIL, "line");
        return List.of(start, end, kind, lisp.isTrue("current-prefix-arg") ? readString(lisp, "Chart options: ") : NIL);
    }

    private Picture plot(String table, String kind, Object options) {
        List<String> words = new ArrayList<>();
        if (options instanceof LispString line) {
            Matcher word = WORD.matcher(line.toString());
            while (word.find()) words.add(word.group().replaceAll(QUOTED, "$1$2"));
        } else for (Object word : toList(options)) words.add(toText(word));
        try {
            ParseResult given =
                    PrintingCommand.parse(ChartOptions.declare(CommandSpec.create()), words.toArray(new String[0]));
            CellSize size = CellSize.parse(given.matchedOptionValue("--size", "0x0"), room.size());
            return Charts.plot(
                    new StringReader(table),
                    ChartOptions.of(ChartKind.named(kind), size, given),
                    lisp::message,
                    lisp::pollQuit);
        } catch (ChartException | IllegalArgumentException | IOException fault) {
            throw LispError.userError(String.valueOf(fault.getMessage()));
        }
    }

    private LispString withFaces(Picture picture) {
        List<LispString> runs = new ArrayList<>();
        picture.forEachRun((text, ink) -> {
            LispString run = LispString.of(text);
            Object face = list(lisp.intern(":foreground"), ink.colorName());
            if (ink != Ink.PLAIN) run.setProperties(PropertyRuns.of(run.length(), list(lisp.intern("face"), face)));
            runs.add(run);
        });
        return LispString.concat(runs.toArray(new LispString[0]));
    }
}
