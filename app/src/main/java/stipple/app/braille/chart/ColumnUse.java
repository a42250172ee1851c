package stipple.app.braille.chart;

/** What a kind of chart wants of a table's columns. */
enum ColumnUse {
    /** Series along an axis of numbers, dates or labels. */
    POSITIONED,
    /** Series with a label for each row. */
    LABELLED,
    /** Open, high, low and close along an axis. */
    CANDLES,
    /** Numbers or dates, to be counted in bins. */
    BINNED,
    /** Series in the order of the rows. */
    SEQUENCE,
    /** Numbers whose order does not matter. */
    SAMPLES,
    /** How often each label of one column occurs. */
    TALLY,
    /** A matrix: each series is one of its columns. */
    GRID;

    static ColumnUse of(ChartKind kind) {
        return switch (kind) {
            case LINE, SCATTER, STEP, AREA, PATH -> POSITIONED;
            case BAR, COLUMN, STACK -> LABELLED;
            case CANDLE -> CANDLES;
            case HIST -> BINNED;
            case SPARK -> SEQUENCE;
            case BOX -> SAMPLES;
            case COUNT -> TALLY;
            case HEAT -> GRID;
        };
    }
}
