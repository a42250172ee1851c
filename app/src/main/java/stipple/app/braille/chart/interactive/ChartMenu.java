package stipple.app.braille.chart.interactive;

/** The Chart menu. */
final class ChartMenu {
    static final String ITEMS = """
            ("Chart"
             ["Zoom In" plot-zoom-in]
             ["Zoom Out" plot-zoom-out]
             ("Pan"
              ["Left" plot-pan-left]
              ["Right" plot-pan-right]
              ["Up" plot-pan-up]
              ["Down" plot-pan-down])
             ["Go Back" plot-go-back]
             ["Show All" plot-show-all]
             ["Hide or Show Series..." plot-toggle-series]
             "--"
             ("Range"
              ["Drag to Measure" plot-toggle-measuring :style toggle :selected plot--measuring]
              ["Start a Box at the Cursor" plot-start-box]
              ["Zoom to the Box" plot-zoom-to-box]
              ["Count, Mean and Extremes" plot-summarize]
              ["List Rows" plot-list-rows])
             ("Point"
              ["Nearest to the Cursor" plot-pick-nearest]
              ["Next" plot-next-point]
              ["Previous" plot-previous-point]
              ["In the Next Series" plot-next-series]
              ["Visit Its Row" plot-visit-row]
              ["Change Its Value..." plot-set-value])
             ["Undo Change to Data" plot-undo]
             ["Show Data" plot-show-data]
             ["Save Data" plot-save-data]
             "--"
             ["Copy as a Drawing" plot-annotate]
             ["Export SVG or PNG..." plot-export]
             ["Quit" plot-quit])""";

    private ChartMenu() {}
}
