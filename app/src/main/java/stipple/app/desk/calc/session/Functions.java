package stipple.app.desk.calc.session;

import stipple.app.desk.calc.basic.Logic;
import stipple.app.desk.calc.basic.Products;
import stipple.app.desk.calc.basic.Sums;
import stipple.app.desk.calc.engine.FunctionTable;

/** Fills the table of functions. For each name, a later definition is tried before an earlier one. */
final class Functions {
    private Functions() {}

    static FunctionTable all() {
        FunctionTable table = new FunctionTable();
        Sums.define(table);
        Products.define(table);
        Logic.define(table);
        return table;
    }
}
