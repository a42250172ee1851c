package stipple.app.language.lisp;

import static stipple.core.lisp.builtin.macro.MacroExpansion_Calls.macroexpand1;
import static stipple.core.lisp.builtin.macro.MacroExpansion_Calls.macroexpandAll;
import static stipple.core.lisp.library.Loader_Calls.locateLibrary;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Scope;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Expands Lisp a step at a time and notes the names that it defines and uses. It evaluates only what a compiler must. */
final class FormChecker {
    /** At top level, these change how the forms after them expand, or which names are known. */
    private static final Set<String> EVALUATED = Set.of(
            "require",
            "cl-defstruct",
            "defstruct",
            "cl-deftype",
            "pcase-defmacro",
            "rx-define",
            "gv--declare",
            "gv-define-setter",
            "gv-define-simple-setter",
            "gv-define-expander",
            "defsetf",
            "make-obsolete",
            "make-obsolete-variable");

    private final Lisp lisp;
    private final Findings findings;
    private final NameUses names;
    private final Scope scope;
    /** The macros that the checked code defines, which stay out of the running editor. */
    private Object macros = NIL;

    /** If there is one, nothing is evaluated. */
    private final @Nullable Disarming disarming;

    /** Whether what was not evaluated or expanded may have defined names. */
    private boolean missedDefinitions;

    FormChecker(Lisp lisp, Findings findings, boolean lexical, @Nullable Disarming disarming) {
        this.disarming = disarming;
        this.lisp = lisp;
        this.findings = findings;
        names = new NameUses(lisp, findings);
        scope = Scope.top(lexical).with(List.of());
    }

    void checkTopLevel(Object form, Site site) {
        try {
            check(form, site, true);
        } catch (StackOverflowError tooDeep) {
            findings.error(site, "Form is nested too deeply");
        }
    }

    void finish() {
        names.judgeCalls();
        if (missedDefinitions) findings.withdraw(Set.of("unresolved", "free-vars"));
    }

    private void check(Object form, Site outer, boolean top) {
        lisp.pollQuit();
        if (form instanceof Symbol variable) names.useVariable(variable, false, outer);
        if (!(form instanceof Cons call)) return;
        Site site = findings.isWritten(call) ? outer.within(call) : outer;
        try {
            if (call.car instanceof Symbol name) {
                if (top && EVALUATED.contains(name.name())) evaluate(call);
                if (!checkDirective(name, call, site, top) && !isOpaque(name, top))
                    expandAndCheck(name, call, site, top);
            } else if (isForm(call.car, "lambda")) {
                checkLambda(call.car, site);
                checkAll(call.cdr, site, false);
            } else {
                findings.error(site, "Invalid function: " + Printer.print(call.car));
            }
        } catch (LispError error) {
            if (!error.is(lisp, "error")) throw error;
            findings.error(site, error.message(lisp));
        }
    }

    private void checkAll(Object forms, Site site, boolean top) {
        for (Object form : toArray(forms)) check(form, site, top);
    }

    private Object evaluate(Object form) {
        if (disarming != null) {
            if (!isForm(form, "cons") && !requiresWhatIsKnown(form)) missedDefinitions = true;
            return new JavaFunction("unexpanded", unused -> NIL);
        }
        try (Restore running = lisp.bind("macroexp--checker", NIL)) {
            return lisp.evaluator().evalTopLevel(macros == NIL ? form : macroexpandAll(lisp, form, macros), scope);
        }
    }

    private boolean requiresWhatIsKnown(Object form) {
        return isForm(form, "require")
                && isForm(cadr(form), "quote")
                && cadr(cadr(form)) instanceof Symbol feature
                && (memq(feature, lisp.value("features")) != NIL
                        || Objects.requireNonNullElse(locateLibrary(lisp, feature.name()), "")
                                .startsWith(Declaration.BUILT_IN_FOLDER));
    }

    /** A form that may be the call of a macro which must not be expanded. */
    private boolean isOpaque(Symbol name, boolean top) {
        if (disarming == null) return false;
        boolean opaque = disarming.isDisarmed(name) || (missedDefinitions && name.function() == NIL);
        if (top && (opaque || assq(name, macros) != NIL)) missedDefinitions = true;
        return opaque;
    }

    /** Deals with what speaks to a compiler, and would be lost in expansion. */
    private boolean checkDirective(Symbol name, Cons call, Site site, boolean top) {
        switch (name.name()) {
            case "eval-when-compile" -> {
                for (Object form : toArray(call.cdr)) evaluate(form);
            }
            case "eval-and-compile" -> {
                for (Object form : toArray(call.cdr)) evaluate(form);
                checkAll(call.cdr, site, top);
            }
            case "declare-function" -> names.declareFunction(cadr(call));
            case "with-no-warnings" -> checkAll(call.cdr, site.excusingAll(), top);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void expandAndCheck(Symbol name, Cons call, Site site, boolean top) {
        Object expansion;
        try (Restore environment = lisp.bind(Evaluator.MACRO_ENVIRONMENT, macros)) {
            expansion = macroexpand1(lisp, call, macros);
        }
        if (expansion == call) {
            names.useFunction(name, length(call.cdr), site);
            checkParts(name, call, site, top);
            return;
        }
        names.useMacro(name, site);
        boolean isGeneric = name.name().equals("cl-defgeneric") || name.name().equals("cl-defmethod");
        if (isGeneric) names.declareFunction(cadr(call));
        check(expansion, isGeneric ? site.defining(cadr(call)) : site, top);
    }

    private void checkParts(Symbol name, Cons call, Site site, boolean top) {
        switch (name.name()) {
            case "quote" -> {}
            case "function" -> {
                if (cadr(call) instanceof Symbol function) names.useFunction(function, NameUses.NOT_CALLED, site);
                else if (isForm(cadr(call), "lambda")) checkLambda(cadr(call), site);
            }
            case "progn", "prog1" -> checkAll(call.cdr, withSuppressions(cadr(call), site), top);
            case "let", "let*" -> checkLet(call, site);
            case "setq" -> checkAssignments(call, site);
            case "interactive" -> check(cadr(call), site, false);
            case "if" -> {
                check(cadr(call), site, false);
                check(nth(2, call), site.given(cadr(call), true), false);
                checkAll(nthcdr(3, call), site.given(cadr(call), false), false);
            }
            case "and", "or" -> {
                Site later = site;
                for (Object part : toArray(call.cdr)) {
                    check(part, later, false);
                    later = later.given(part, isForm(call, "and"));
                }
            }
            case "cond" -> {
                Site later = site;
                for (Object clause : toArray(call.cdr)) {
                    check(car(clause), later, false);
                    checkAll(cdr(clause), later.given(car(clause), true), false);
                    later = later.given(car(clause), false);
                }
            }
            case "condition-case" -> {
                check(nth(2, call), site, false);
                for (Object handler : toArray(nthcdr(3, call))) checkAll(cdr(handler), site.binding(cadr(call)), false);
            }
            case "defvar", "defconst" -> {
                names.defineVariable(cadr(call));
                checkAll(cddr(call), site, false);
            }
            case "defalias", "fset", "autoload" -> checkDefinition(call, site, top);
            case "defvaralias", "custom-declare-variable", "make-variable-buffer-local", "define-abbrev-table" -> {
                if (isForm(cadr(call), "quote")) names.defineVariable(cadr(cadr(call)));
                checkAll(call.cdr, site, false);
            }
            default -> checkAll(call.cdr, site, false);
        }
    }

    /** `with-suppressed-warnings' leaves its list as the first form of a `progn'. */
    private static Site withSuppressions(Object first, Site site) {
        if (!isForm(first, "quote") || !isForm(cadr(first), ":suppressed-warnings")) return site;
        Site inner = site;
        for (Object entry : toArray(cdr(cadr(first))))
            for (Object name : toArray(cdr(entry))) inner = inner.excusing(symbolName(car(entry)), name);
        return inner;
    }

    private void checkLambda(Object lambda, Site site) {
        Site inner = site;
        for (Object parameter : toArray(cadr(lambda))) inner = inner.binding(toSymbol(parameter));
        checkAll(cddr(lambda), inner, false);
    }

    private void checkLet(Cons form, Site site) {
        Site inner = site;
        for (Object binding : toArray(cadr(form))) {
            Symbol variable = toSymbol(binding instanceof Cons pair ? pair.car : binding);
            if (binding instanceof Cons pair) {
                if (cddr(pair) != NIL) findings.error(site, "Malformed binding of ‘" + variable + "’");
                check(cadr(pair), isForm(form, "let*") ? inner : site, false);
            }
            inner = inner.binding(variable);
        }
        checkAll(cddr(form), inner, false);
    }

    private void checkAssignments(Cons form, Site site) {
        if (length(form.cdr) % 2 != 0) findings.error(site, "‘setq’ has an odd number of arguments");
        for (Object rest = form.cdr; rest != NIL; rest = cddr(rest)) {
            names.useVariable(toSymbol(car(rest)), true, site);
            check(cadr(rest), site, false);
        }
    }

    private void checkDefinition(Cons call, Site site, boolean top) {
        if (!isForm(cadr(call), "quote")) {
            checkAll(call.cdr, site, false);
            return;
        }
        Object name = cadr(cadr(call));
        Object value = nth(2, call);
        if (isForm(value, "function") && isForm(cadr(value), "lambda")) names.defineFunction(name, cadr(cadr(value)));
        else names.declareFunction(name);
        if (isForm(value, "cons") && isForm(cadr(value), "quote") && isSymbol(cadr(cadr(value)), "macro")) {
            names.defineMacro(name, site);
            macros = cons(cons(name, evaluate(nth(2, value))), macros);
        } else if (top && isForm(call, "autoload")) {
            evaluate(call);
        } else if ((isForm(value, "quote") || isForm(value, "function")) && isMacro(cadr(value))) {
            Object target = cadr(value);
            macros = cons(
                    cons(
                            name,
                            new JavaFunction(
                                    symbolName(name), parts -> disarming != null ? NIL : cons(target, list(parts)))),
                    macros);
        }
        checkAll(cddr(call), site.defining(name), false);
    }

    private boolean isMacro(Object name) {
        return name instanceof Symbol && (assq(name, macros) != NIL || isForm(Evaluator.indirect(name), "macro"));
    }
}
