package stipple.app.braille.chart;

/** A labelled place on an axis. */
record Tick(double value, String label) {}
