package stipple.app.language.lisp;

import static stipple.core.lisp.runtime.Calling_Calls.funcArity;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Declaration;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Compares the uses of functions and variables with what the checked code and the running editor define. */
final class NameUses {
    /** The count of arguments where a function is only named. */
    static final int NOT_CALLED = -1;

    private static final long MANY = Long.MAX_VALUE;

    private record Arity(long least, long most) {
        static final Arity ANY = new Arity(0, MANY);

        static Arity of(Object parameters) {
            long least = 0;
            long most = 0;
            boolean optional = false;
            for (Cons cell : cells(parameters)) {
                if (isSymbol(cell.car, "&rest")) return new Arity(least, MANY);
                if (isSymbol(cell.car, "&optional")) optional = true;
                else most++;
                if (!optional) least++;
            }
            return new Arity(least, most);
        }

        String describe() {
            return least + (most == least ? "" : most == MANY ? "+" : "-" + most);
        }
    }

    private record Call(Symbol name, int count, Site site) {}

    private final Lisp lisp;
    private final Findings findings;
    private final Map<Object, Arity> functions = new HashMap<>();
    private final Set<Object> variables = new HashSet<>();
    private final List<Call> calls = new ArrayList<>();

    NameUses(Lisp lisp, Findings findings) {
        this.lisp = lisp;
        this.findings = findings;
    }

    void defineVariable(Object name) {
        variables.add(name);
    }

    void defineFunction(Object name, Object parameters) {
        // Of two definitions, either may be the one in force.
        functions.merge(name, Arity.of(parameters), (old, now) -> old.equals(now) ? old : Arity.ANY);
    }

    void declareFunction(Object name) {
        functions.put(name, Arity.ANY);
    }

    void defineMacro(Object name, Site site) {
        if (calls.removeIf(call -> call.name == name && call.site.definition() != name))
            findings.warn("redefine", name, site.defining(name), "macro " + quoted(name) + " defined too late");
    }

    void useVariable(Symbol name, boolean assigns, Site site) {
        if (name == NIL || name == Values.T || name.isKeyword()) {
            if (assigns) findings.warn("constants", name, site, "attempt to set constant " + quoted(name));
        } else if (!site.isExcused("free-vars", name)) {
            if (!variables.contains(name) && !name.isSpecial() && !boundp(lisp, name))
                findings.warn(
                        "free-vars",
                        name,
                        site,
                        (assigns ? "assignment" : "reference") + " to free variable " + quoted(name));
            Object notice = lisp.get(name, "byte-obsolete-variable");
            if (!isSymbol(cadr(notice), assigns ? "get" : "set")) warnIfObsolete(name, "variable", notice, site);
        }
    }

    void useMacro(Symbol name, Site site) {
        warnIfObsolete(name, "macro", lisp.get(name, "byte-obsolete-info"), site);
    }

    void useFunction(Symbol name, int count, Site site) {
        warnIfObsolete(name, "function", lisp.get(name, "byte-obsolete-info"), site);
        calls.add(new Call(name, count, site));
    }

    private void warnIfObsolete(Symbol name, String what, Object notice, Site site) {
        if (!(notice instanceof Cons parts)) return;
        String since = nth(2, parts) instanceof LispString version ? " (as of " + version + ")" : "";
        String advice = parts.car instanceof LispString text
                ? "; " + text
                : parts.car == NIL ? "" : "; use " + quoted(parts.car) + " instead";
        findings.warn("obsolete", name, site, quoted(name) + " is an obsolete " + what + since + advice);
    }

    /** Calls are judged last, as a function may be defined after its callers. */
    void judgeCalls() {
        Set<Symbol> unknown = new HashSet<>();
        for (Call call : calls) {
            Symbol name = call.name;
            if (functions.containsKey(name) || name.function() != NIL) judgeCount(call);
            else if (!call.site.isExcused("unresolved", name) && unknown.add(name))
                findings.warn(
                        "unresolved", name, call.site, "the function " + quoted(name) + " is not known to be defined");
        }
    }

    private void judgeCount(Call call) {
        if (call.count == NOT_CALLED) return;
        Arity arity = functions.computeIfAbsent(call.name, unused -> arityNow(call.name));
        if (call.count >= arity.least && call.count <= arity.most) return;
        findings.warn(
                "callargs",
                call.name,
                call.site,
                "%s called with %d argument%s, but %s %s"
                        .formatted(
                                quoted(call.name),
                                call.count,
                                call.count == 1 ? "" : "s",
                                call.count < arity.least ? "requires" : "accepts only",
                                arity.describe()));
    }

    private Arity arityNow(Symbol name) {
        Object definition = Evaluator.indirect(name);
        // A package is not loaded only to be asked.
        if (isForm(definition, "autoload") && !cadr(definition).toString().startsWith(Declaration.BUILT_IN_FOLDER))
            return Arity.ANY;
        try {
            Object arity = funcArity(lisp, name);
            return new Arity(toLong(car(arity)), cdr(arity) instanceof Long most ? most : MANY);
        } catch (LispError noFunction) {
            if (!noFunction.is(lisp, "error")) throw noFunction;
            return Arity.ANY;
        }
    }

    private static String quoted(Object name) {
        return "‘" + Printer.print(name) + "’";
    }
}
