package stipple.app.language.lisp;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;

/**
 * Where a form stands: the nearest form around it that is written in the source, the definition that it belongs to,
 * and the warnings that do not apply there. Binding a variable excuses it from "free-vars".
 */
record Site(Object source, Object definition, @Nullable Excuse excuses) {
    /** Without a name, it excuses every warning. */
    record Excuse(
            String kind, @Nullable Object name, @Nullable Excuse next) {}

    Site within(Object form) {
        return new Site(form, definition, excuses);
    }

    Site defining(Object name) {
        return new Site(source, name, excuses).excusing("obsolete", name);
    }

    Site excusing(String kind, Object name) {
        return new Site(source, definition, new Excuse(kind, name, excuses));
    }

    Site binding(Object variable) {
        return excusing("free-vars", variable);
    }

    Site excusingAll() {
        return new Site(source, definition, new Excuse("", null, null));
    }

    boolean isExcused(String kind, Object name) {
        for (Excuse each = excuses; each != null; each = each.next)
            if (each.name == null || (each.name == name && each.kind.equals(kind))) return true;
        return false;
    }

    /** The site of code that runs only if the test gave this outcome. */
    Site given(Object test, boolean outcome) {
        if (!(test instanceof Cons call)) return this;
        Object name = isForm(cadr(call), "quote") || isForm(cadr(call), "function") ? cadr(cadr(call)) : NIL;
        return switch (symbolName(call.car)) {
            case "not", "null" -> given(cadr(call), !outcome);
            case "and", "or" -> {
                Site site = this;
                if (outcome == isForm(call, "and"))
                    for (Object part : toArray(call.cdr)) site = site.given(part, outcome);
                yield site;
            }
            case "fboundp", "functionp" ->
                outcome ? excusing("unresolved", name).excusing("obsolete", name) : this;
            case "boundp" -> outcome ? binding(name) : this;
            case "bound-and-true-p" -> outcome ? binding(cadr(call)) : this;
            case "featurep" -> outcome && isSymbol(name, "xemacs") ? excusingAll() : this;
            default -> this;
        };
    }
}
