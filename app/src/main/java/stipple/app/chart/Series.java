package stipple.app.chart;

import stipple.app.chart.data.Doubles;

/** A named run of values, one for each row. NaN is a gap. */
record Series(String name, Doubles values) {}
