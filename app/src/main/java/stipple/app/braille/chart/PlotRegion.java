package stipple.app.braille.chart;

import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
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

/** Charts of the data in a buffer. */
@Feature("plot")
final class PlotRegion {
    private final Lisp lisp;
    private final Buffers buffers;
    private final WindowRoom room;

    PlotRegion(Lisp lisp, Buffers buffers, WindowRoom room) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.room = room;
    }

    /**
     * Chart the table between START and END, and insert the chart on the lines below it. KIND is one that stipple --plot
     * takes, such as line, bar or hist. OPTIONS are those of stipple --plot, as a string or a list of strings; a
     * prefix argument asks for them. The chart fits the window unless they give --size. Point moves to its start.
     */
    @Command(value = "*", reader = "readArguments")
    void plotRegion(long start, long end, Object kind, @Opt Object options) {
        Buffer buffer = buffers.current();
        LispString chart = LispCharts.text(
                lisp, plot(buffer.text(start, end), LispCharts.kind(kind), LispCharts.words(options)), false);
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
        List<Object> chosen = LispCharts.readKindAndOptions(lisp, ChartKind.names());
        return List.of(start, end, chosen.get(0), chosen.get(1));
    }

    private Picture plot(String table, ChartKind kind, List<String> words) {
        try {
            ParseResult given =
                    PrintingCommand.parse(ChartOptions.declare(CommandSpec.create()), words.toArray(new String[0]));
            CellSize size = CellSize.parse(given.matchedOptionValue("--size", "0x0"), room.size());
            return Charts.plot(
                    new StringReader(table), ChartOptions.of(kind, size, given), lisp::message, lisp::pollQuit);
        } catch (ChartException | IllegalArgumentException | IOException fault) {
            throw LispError.userError(String.valueOf(fault.getMessage()));
        }
    }
}
