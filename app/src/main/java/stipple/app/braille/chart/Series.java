package stipple.app.braille.chart;

import stipple.app.braille.chart.data.Doubles;

/** A named run of values, one for each row. NaN is a gap. */
record Series(String name, Doubles values) {}
