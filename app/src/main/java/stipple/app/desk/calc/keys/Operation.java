package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.substituted;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Expr.Var;

/** A row of {@link FunctionRows}, or one of the variants that the flags choose. */
record Operation(int count, String form, String tag, List<String> functions) {
    private static final Pattern QUESTION = Pattern.compile("[?#][^?#]+");

    static Operation of(List<String> cells) {
        return new Operation(
                cells.get(2).charAt(0) - '0',
                cells.get(2).substring(1),
                cells.get(3),
                List.of(cells.get(4).split(" ", -1)));
    }

    /** The variant with this number. A flag that means nothing to the key is passed over, I last. */
    Operation variant(int number) {
        int found =
                has(number) ? number : has(number & 2) && number == 3 && !has(1) ? 2 : has(number & 1) ? number & 1 : 0;
        String function = functions.get(found);
        int taken = count;
        if (function.charAt(1) == ':') {
            taken = function.charAt(0) - '0';
            function = function.substring(2);
        }
        String label = found == 0 && !tag.isEmpty()
                ? tag
                : function.replaceFirst("\\(.*", "").replaceFirst("^arc", "a");
        return new Operation(taken, form, label, List.of(function));
    }

    private boolean has(int number) {
        return number < functions.size() && !functions.get(number).equals("-");
    }

    /** Each begins with ? or #. */
    List<String> questions() {
        return QUESTION.matcher(form).results().map(MatchResult::group).toList();
    }

    /** The call, not yet computed. */
    Expr on(Calc calc, List<Expr> args) {
        String function = functions.get(0);
        if (!function.contains("(")) return new Call(function, args);
        Map<Expr, Expr> places = new HashMap<>();
        for (int i = 0; i < args.size(); i++) places.put(new Var(Character.toString('a' + i)), args.get(i));
        return substituted(calc.parse(function), places);
    }

    Expr apply(Calc calc, List<Expr> args) {
        return form.startsWith("!") ? calc.normalize(on(calc, args)) : calc.evaluate(on(calc, args));
    }
}
