package stipple.app.desk.calc.session;

import stipple.app.desk.calc.algebra.Expansion;
import stipple.app.desk.calc.algebra.Polynomials;
import stipple.app.desk.calc.algebra.Simplifier;
import stipple.app.desk.calc.basic.Logic;
import stipple.app.desk.calc.basic.Products;
import stipple.app.desk.calc.basic.Sums;
import stipple.app.desk.calc.calculus.Derivatives;
import stipple.app.desk.calc.calculus.Integrals;
import stipple.app.desk.calc.calculus.Series;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.form.BusinessDays;
import stipple.app.desk.calc.form.Complexes;
import stipple.app.desk.calc.form.Dates;
import stipple.app.desk.calc.form.ErrorForms;
import stipple.app.desk.calc.form.Infinities;
import stipple.app.desk.calc.form.Intervals;
import stipple.app.desk.calc.form.Modulos;
import stipple.app.desk.calc.form.TimeZones;
import stipple.app.desk.calc.form.Times;
import stipple.app.desk.calc.numeric.Bits;
import stipple.app.desk.calc.numeric.Combinatorics;
import stipple.app.desk.calc.numeric.Finance;
import stipple.app.desk.calc.numeric.Logarithms;
import stipple.app.desk.calc.numeric.NumberTheory;
import stipple.app.desk.calc.numeric.Powers;
import stipple.app.desk.calc.numeric.Rounding;
import stipple.app.desk.calc.numeric.SpecialFunctions;
import stipple.app.desk.calc.numeric.Trigonometry;
import stipple.app.desk.calc.rewrite.Rewriter;
import stipple.app.desk.calc.solving.Equations;
import stipple.app.desk.calc.solving.Fitting;
import stipple.app.desk.calc.solving.Searches;
import stipple.app.desk.calc.units.Units;
import stipple.app.desk.calc.vector.Mapping;
import stipple.app.desk.calc.vector.Matrices;
import stipple.app.desk.calc.vector.Sets;
import stipple.app.desk.calc.vector.Statistics;
import stipple.app.desk.calc.vector.VectorArithmetic;
import stipple.app.desk.calc.vector.Vectors;

/** Fills the table of functions. For each name, a later definition is tried before an earlier one. */
final class Functions {
    private Functions() {}

    static FunctionTable all() {
        FunctionTable table = new FunctionTable();
        Sums.define(table);
        Products.define(table);
        Logic.define(table);
        Rounding.define(table);
        Powers.define(table);
        Logarithms.define(table);
        Trigonometry.define(table);
        SpecialFunctions.define(table);
        Bits.define(table);
        NumberTheory.define(table);
        Combinatorics.define(table);
        Finance.define(table);
        Complexes.define(table);
        Infinities.define(table);
        Modulos.define(table);
        Times.define(table);
        Dates.define(table);
        BusinessDays.define(table);
        TimeZones.define(table);
        Intervals.define(table);
        ErrorForms.define(table);
        Vectors.define(table);
        VectorArithmetic.define(table);
        Matrices.define(table);
        Sets.define(table);
        Mapping.define(table);
        Statistics.define(table);
        Simplifier.define(table);
        Expansion.define(table);
        Polynomials.define(table);
        Units.define(table);
        Equations.define(table);
        Searches.define(table);
        Fitting.define(table);
        Derivatives.define(table);
        Integrals.define(table);
        Series.define(table);
        Rewriter.define(table);
        return table;
    }
}
