package stipple.app.braille.chart.interactive;

import static stipple.app.braille.draw.PictureExport_Calls.brailleExport;
import static stipple.app.braille.studio.BrailleMode_Calls.brailleMode;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.visit.UnsavedBuffers_Calls.saveBuffersKillTerminal;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowQuitting_Calls.quitWindow;

import java.io.StringReader;
import java.util.List;
import stipple.app.braille.chart.Chart;
import stipple.app.braille.chart.ChartKind;
import stipple.app.braille.chart.LispCharts;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.TerminalLink;
import stipple.core.os.FileSystems;
import stipple.core.terminal.PointerLook;

/** The mode of a chart that fills its window, and the ways into it and out of it. */
@Feature("plot")
final class PlotMode {
    static final String MAP = "plot-mode-map: ";

    /** What is wrong with the chart's data, or nil. */
    @Defvar("nil")
    static final String FAULT = "plot--fault";
    /** What the chart had to leave out, or nil. */
    @Defvar("nil")
    static final String REMARK = "plot--remark";
    /** What the header line says of the buttons. */
    @Defvar("nil")
    static final String HINT = "plot--hint";

    /** What the header line says instead while a value is picked that a drag would change, or nil. */
    @Defvar("nil")
    static final String POINT_HINT = "plot--point-hint";

    static final String MOVING_HINT = "Drag ●: change it  RET: its row  n, p: next, previous  C-g: let go  ?: keys";
    static final String ZOOMING_HINT = "Drag, wheel: zoom  Right drag: pan  Click: values  Double click: back  ?: keys";
    static final String MEASURING_HINT = "Drag: measure  o: its rows  z: zoom to it  m: drag to zoom again  ?: keys";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ChartBuffers charts;
    private final TerminalLink terminalLink;
    private final FileSystems files;

    PlotMode(Lisp lisp, Buffers buffers, ChartBuffers charts, TerminalLink terminalLink, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.charts = charts;
        this.terminalLink = terminalLink;
        this.files = files;
    }

    /**
     * Work a chart that `plot-buffer' has made. Drag a box to zoom to it, or turn the wheel; drag with button 2 or 3 to
     * pan; double-click to go back. Click a point for its values, and then drag it to change its cell. Click the
     * legend to hide a series. Drag with Meta for a range's count, mean and extremes.
     *
     * <p>With the keys, the cursor stands for the pointer: SPC starts a box, z zooms to it, s measures it, + and -
     * zoom, l goes back, and . picks the nearest point. The Chart menu has the rest.
     */
    @MajorMode(
            value = "Plot",
            menu = ChartMenu.ITEMS,
            parent = "special-mode",
            map = {
                "<mouse-1> = ignore",
                "<drag-mouse-1> = ignore",
                "<mouse-2> = ignore",
                "<drag-mouse-2> = ignore",
                "<mouse-3> = ignore",
                "<drag-mouse-3> = ignore",
                "M-<mouse-1> = ignore",
                "M-<drag-mouse-1> = ignore"
            })
    void plotMode() {
        charts.view();
        bufferDisableUndo(lisp);
        lisp.setLocal("truncate-lines", T);
        lisp.setLocal("show-trailing-whitespace", NIL);
        lisp.setLocal(HINT, LispString.of(ZOOMING_HINT));
        lisp.setLocal(
                "header-line-format",
                lisp.read(
                        "(plot--fault (:propertize plot--fault face error) (plot--point-hint plot--point-hint plot--hint))"));
        lisp.setLocal("mode-line-process", lisp.read("(plot--remark plot--remark)"));
        addHook(lisp, lisp.intern("pre-redisplay-functions"), lisp.intern("plot--redraw"), NIL, true);
        addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("plot--leave"), NIL, true);
        terminalLink.requestFinePointer(buffers.current(), new PointerLook("crosshair", ""));
    }

    /** Give the pointer back its usual shape. */
    @Defun("plot--leave")
    void leave() {
        terminalLink.requestFinePointer(buffers.current(), null);
    }

    /**
     * Show a chart of the table in this buffer, to be worked with the mouse or the keys; see `plot-mode'. It fills the
     * window and follows edits to the table. KIND is one that stipple --plot takes, other than spark. OPTIONS are those
     * of stipple --plot, as a string or a list of strings; a prefix argument asks for them.
     */
    @Command(reader = "readArguments")
    void plotBuffer(Object kind, @Opt Object options) {
        ChartKind chosen = LispCharts.kind(kind);
        List<String> words = LispCharts.words(options);
        charts.open(
                buffers.current(),
                "Plot",
                chosen,
                (text, notes) -> Chart.read(new StringReader(text), chosen, words, notes, lisp::pollQuit),
                () -> PlotMode_Calls.plotMode(lisp));
    }

    List<Object> readArguments() {
        List<String> kinds = ChartKind.names();
        kinds.remove(ChartKind.SPARK.word());
        return LispCharts.readKindAndOptions(lisp, kinds);
    }

    /** Do what the command line asks with --interactive: chart FILE, or if it is nil the current buffer. */
    @Defun("plot--start")
    void start(Object kind, Object options, Object file) {
        if (file != NIL)
            try (Restore unasked = lisp.bind("large-file-warning-threshold", NIL)) {
                switchToBuffer(lisp, findFileNoselect(lisp, toText(file)));
            }
        PlotMode_Calls.plotBuffer(lisp, kind, options);
        charts.view().alone = true;
        if (currentMessage(lisp) == null) lisp.message("q quits; F10 opens the menus");
    }

    /** Put the chart away. If the editor was started to show it, leave the editor. */
    @Command(keys = MAP + "q")
    void plotQuit() {
        if (charts.view().alone) saveBuffersKillTerminal(lisp);
        else quitWindow(lisp);
    }

    /** Copy the chart as it is into a new buffer, where it can be drawn and written on. */
    @Command(keys = MAP + "d")
    void plotAnnotate() {
        Buffer drawing = copy("*Chart*");
        switchToBuffer(lisp, drawing);
        brailleMode(lisp, 1);
    }

    /** Write the chart as it is to FILE, in colour: as SVG or PNG, as the name ends. */
    @Command(reader = "readExportName", keys = MAP + "x")
    void plotExport(String file) {
        Buffer copy = copy(" *chart*");
        try (Restore selected = buffers.select(copy)) {
            brailleExport(lisp, file);
        } finally {
            buffers.discard(copy);
        }
    }

    List<Object> readExportName() {
        charts.view();
        String file = toText(readFileName(lisp, "Export chart to (.svg or .png): "));
        if (files.isRegular(expandFileName(lisp, file)) && !yOrNP(lisp, "File " + file + " exists; overwrite? "))
            throw LispError.userError("Canceled");
        return List.of(LispString.of(file));
    }

    private Buffer copy(String name) {
        LispString text = LispCharts.text(lisp, charts.current().picture(), false);
        Buffer copy = buffers.generate(name);
        try (Restore selected = buffers.select(copy)) {
            copy.insert(text);
            copy.setPoint(1);
            copy.setLocal("buffer-undo-list", NIL);
        }
        return copy;
    }
}
