package stipple.app.desk.calc.notation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr.Call;

/** An operator, with how tightly it binds on each side; 0 on a side that has no operand. */
record Operator(String sign, String function, int before, int after) {
    static final Operator TIMES = new Operator("*", "mul", 196, 195);
    static final Operator NEGATION = new Operator("-", "neg", 0, 197);
    static final Operator NOT = new Operator("!", "lnot", 0, 1000);
    static final Operator PATTERN_NOT = new Operator("!!!", "pnot", 0, 85);
    static final Operator PERCENT = new Operator("%", "percent", 1100, 0);
    static final int SUM = 180;
    static final int RELATION = 160;
    static final int CHOICE = 90;

    /** Those that follow an operand. A sign comes before any shorter one that it starts with. */
    static final List<Operator> FOLLOWING = List.of(
            new Operator("+/-", "sdev", 300, 301),
            new Operator("&&&", "pand", 80, 81),
            new Operator("|||", "por", 75, 76),
            new Operator("mod", "makemod", 400, 401),
            new Operator("&&", "land", 110, 111),
            new Operator("||", "lor", 100, 101),
            new Operator(":=", "assign", 51, 50),
            new Operator("::", "condition", 45, 46),
            new Operator("=>", "evalto", 40, 41),
            new Operator("!=", "neq", RELATION, 161),
            new Operator("<=", "leq", RELATION, 161),
            new Operator(">=", "geq", RELATION, 161),
            new Operator("<", "lt", RELATION, 161),
            new Operator(">", "gt", RELATION, 161),
            new Operator("=", "eq", RELATION, 161),
            new Operator("!!", "dfact", 210, 0),
            new Operator("!", "fact", 210, 0),
            new Operator("_", "subscr", 1200, 1201),
            new Operator("^", "pow", 201, 200),
            TIMES,
            new Operator("/", "div", 190, 191),
            new Operator("%", "mod", 190, 191),
            new Operator("\\", "idiv", 190, 191),
            new Operator("+", "add", SUM, 181),
            new Operator("-", "sub", SUM, 181),
            new Operator("|", "vconcat", 170, 171));

    /** The operator that writes a call, if one does. */
    static @Nullable Operator of(Call call) {
        for (Operator operator : List.of(NEGATION, NOT, PATTERN_NOT, PERCENT)) {
            if (call.is(operator.function, 1)) return operator;
        }
        for (Operator operator : FOLLOWING) {
            if (call.is(operator.function, operator.after == 0 ? 1 : 2)) return operator;
        }
        return null;
    }
}
