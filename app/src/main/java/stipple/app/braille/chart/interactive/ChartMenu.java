package stipple.app.braille.chart.interactive;

import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.cons;

import stipple.core.lisp.runtime.Lisp;

/** The Chart menu. */
final class ChartMenu {
    private static final String ITEMS = """
            (keymap "Chart"
             (in menu-item "Zoom In" plot-zoom-in)
             (out menu-item "Zoom Out" plot-zoom-out)
             (pan menu-item "Pan"
              (keymap "Pan"
               (left menu-item "Left" plot-pan-left)
               (right menu-item "Right" plot-pan-right)
               (up menu-item "Up" plot-pan-up)
               (down menu-item "Down" plot-pan-down)))
             (back menu-item "Go Back" plot-go-back)
             (all menu-item "Show All" plot-show-all)
             (series menu-item "Hide or Show Series..." plot-toggle-series)
             (after-view "--")
             (range menu-item "Range"
              (keymap "Range"
               (measure menu-item "Drag to Measure" plot-toggle-measuring :button (:toggle . plot--measuring))
               (corner menu-item "Start a Box at the Cursor" plot-start-box)
               (zoom menu-item "Zoom to the Box" plot-zoom-to-box)
               (summary menu-item "Count, Mean and Extremes" plot-summarize)
               (rows menu-item "List Rows" plot-list-rows)))
             (point menu-item "Point"
              (keymap "Point"
               (nearest menu-item "Nearest to the Cursor" plot-pick-nearest)
               (next menu-item "Next" plot-next-point)
               (previous menu-item "Previous" plot-previous-point)
               (series menu-item "In the Next Series" plot-next-series)
               (visit menu-item "Visit Its Row" plot-visit-row)
               (edit menu-item "Change Its Value..." plot-set-value)))
             (undo menu-item "Undo Change to Data" plot-undo)
             (data menu-item "Show Data" plot-show-data)
             (save menu-item "Save Data" plot-save-data)
             (after-data "--")
             (annotate menu-item "Copy as a Drawing" plot-annotate)
             (export menu-item "Export SVG or PNG..." plot-export)
             (quit menu-item "Quit" plot-quit))""";

    private final Lisp lisp;
    private boolean installed;

    ChartMenu(Lisp lisp) {
        this.lisp = lisp;
    }

    void install() {
        if (!installed)
            defineKey(
                    lisp, lisp.value("plot-mode-map"), lisp.read("[menu-bar chart]"), cons("Chart", lisp.read(ITEMS)));
        installed = true;
    }
}
