package stipple.app.ignored;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Reads bundled Lisp for the parameters that its functions never use, and for variables and their uses. */
final class LispSources {
    private static final Set<String> FUNCTIONS =
            Set.of("defun", "defsubst", "defmacro", "cl-defun", "cl-defsubst", "cl-defmacro");
    private static final Set<String> VARIABLES = Set.of("defvar", "defvar-local", "defcustom");

    private LispSources() {}

    static void read(Lisp lisp, String source, Declared declared) {
        for (Object form : toList(lisp.read("(" + source + "\n)"))) {
            String definer = car(form).toString();
            if (FUNCTIONS.contains(definer)) checkParameters(form, declared);
            boolean isVariable = (VARIABLES.contains(definer) && cddr(form) != NIL)
                    || (definer.equals("define-minor-mode") && !hasBody(form));
            if (isVariable) declared.variable(cadr(form).toString(), "");
            symbolsIn(isVariable ? cddr(form) : form).forEach(declared::mention);
        }
    }

    private static boolean hasBody(Object modeDefinition) {
        Object rest = cddr(modeDefinition);
        if (car(rest) instanceof LispString) rest = cdr(rest);
        while (car(rest) instanceof Symbol key && key.isKeyword()) rest = cddr(rest);
        return rest != NIL;
    }

    private static void checkParameters(Object definition, Declared declared) {
        List<String> used = symbolsIn(cdr(cddr(definition)));
        for (Object parameter : toList(car(cddr(definition)))) {
            String name = (parameter instanceof Cons withDefault ? withDefault.car : parameter).toString();
            boolean swallowsKeywords = name.equals("&allow-other-keys");
            if (swallowsKeywords || name.startsWith("_") || (name.matches("[\\w-]+") && !used.contains(name)))
                declared.unreadArgument(
                        cadr(definition).toString(),
                        name.replaceFirst("^(_|&allow-)(?=.)", "").toUpperCase(Locale.ROOT));
        }
    }

    /** What is only handed to `ignore' is not used. */
    private static List<String> symbolsIn(Object form) {
        List<String> names = new ArrayList<>();
        if (form instanceof Cons call && call.car.toString().equals("ignore") && isListOfSymbols(call.cdr))
            return names;
        Object rest = form;
        for (; rest instanceof Cons cell; rest = cell.cdr) names.addAll(symbolsIn(cell.car));
        if (rest instanceof Symbol symbol) names.add(symbol.name());
        return names;
    }

    private static boolean isListOfSymbols(Object list) {
        Object rest = list;
        while (rest instanceof Cons cell && cell.car instanceof Symbol) rest = cell.cdr;
        return rest == NIL;
    }
}
