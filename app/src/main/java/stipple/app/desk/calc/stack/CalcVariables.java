package stipple.app.desk.calc.stack;

import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.allCompletions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.session.LispForms;
import stipple.app.desk.calc.value.Expr;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Calc's variables, which are Lisp's variables var-NAME. */
public final class CalcVariables {
    private static final String PREFIX = "var-";
    private static final Set<String> CONSTANTS = Set.of("pi", "e", "i", "phi", "gamma", "inf", "uinf", "nan");

    private final Lisp lisp;
    private final LispForms forms;
    private final Map<String, Object> overwritten = new HashMap<>();

    CalcVariables(Lisp lisp, LispForms forms) {
        this.lisp = lisp;
        this.forms = forms;
    }

    public static boolean isBuiltIn(String name) {
        return CONSTANTS.contains(name);
    }

    public Symbol symbol(String name) {
        return lisp.intern(PREFIX + name);
    }

    /** The names of those that have a value. */
    public List<String> names() {
        return allCompletions(lisp, PREFIX, lisp.value("obarray")).stream()
                .map(name -> toText(name).substring(PREFIX.length()))
                .filter(name -> data(name) != NIL)
                .sorted()
                .toList();
    }

    /** Stores a value, or with null takes it away. */
    public void store(String name, @Nullable Expr value) {
        if (isBuiltIn(name)) throw LispError.userError(name + " is a constant");
        overwritten.putIfAbsent(name, data(name));
        lisp.set(PREFIX + name, value == null ? NIL : forms.toLisp(value));
    }

    /** Gives a variable a value for a while. */
    public Restore bind(String name, Expr value) {
        return lisp.bind(PREFIX + name, forms.toLisp(value));
    }

    public Object data(String name) {
        return boundp(lisp, symbol(name)) ? lisp.value(PREFIX + name) : NIL;
    }

    boolean wereChanged() {
        return !overwritten.isEmpty();
    }

    /** What the variables held that were stored in since this was last asked. */
    Map<String, Object> takeOverwritten() {
        Map<String, Object> old = Map.copyOf(overwritten);
        overwritten.clear();
        return old;
    }

    /** Puts data in variables, and returns what they held. */
    Map<String, Object> exchange(Map<String, Object> others) {
        Map<String, Object> old = new HashMap<>();
        others.forEach((name, other) -> {
            old.put(name, data(name));
            lisp.set(PREFIX + name, other);
        });
        return old;
    }
}
