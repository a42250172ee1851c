package stipple.core.lisp.builtin.macro;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Nesting;
import stipple.core.lisp.value.Symbol;

/** The backquote macro. */
@Feature("backquote")
@Provides(preloaded = true)
final class Backquote {
    private final Forms forms;
    private final Nesting nesting;

    Backquote(Forms forms, Nesting nesting) {
        this.nesting = nesting;
        this.forms = forms;
    }

    /** Quote TEMPLATE, but evaluate what follows a comma, and splice in the list that follows a comma and an at sign. */
    @Defmacro({"`", "backquote"})
    Object backquote(Object template) {
        return expand(template, 0);
    }

    private Object expand(Object template, int level) {
        int outer = nesting.enter();
        try {
            return expandPart(template, level);
        } finally {
            nesting.moveTo(outer);
        }
    }

    private Object expandPart(Object template, int level) {
        if (template instanceof LispVector vector) {
            Object items = expand(list(vector.items), level);
            return isForm(items, "quote") && !hasUnquote(template) ? template : forms.call("vconcat", items);
        }
        if (!hasUnquote(template))
            return template instanceof Cons
                            || (template instanceof Symbol symbol
                                    && symbol != NIL
                                    && symbol != T
                                    && !symbol.isKeyword())
                    ? forms.quote(template)
                    : template;
        if (isUnquote(template)) {
            if (level > 0) return forms.call("cons", forms.quote(car(template)), expandList(cdr(template), level - 1));
            if (isForm(template, ",@")) throw LispError.error(",@ after `");
            return cadr(template);
        }
        if (isForm(template, "`"))
            return forms.call("cons", forms.quote(car(template)), expandList(cdr(template), level + 1));
        return expandList(template, level);
    }

    private Object expandList(Object template, int level) {
        List<Object> segments = new ArrayList<>();
        List<Object> run = new ArrayList<>();
        Object rest = template;
        for (Cons cell : cells(template)) {
            if (cell != template && (isUnquote(cell) || isPair(cell, "`"))) break;
            rest = cell.cdr;
            if (level == 0 && isPair(cell.car, ",@")) {
                endRun(run, segments);
                segments.add(cadr(cell.car));
            } else {
                run.add(expand(cell.car, level));
            }
        }
        endRun(run, segments);
        if (rest != NIL) segments.add(level == 0 && isPair(rest, ",@") ? cadr(rest) : expand(rest, level));
        boolean leadsWithOne = !isPair(car(template), ",@") && isPair(segments.get(0), "list");
        if (segments.size() == 2 && leadsWithOne) return forms.call("cons", cadr(segments.get(0)), segments.get(1));
        return segments.size() == 1 ? segments.get(0) : forms.call("append", segments.toArray());
    }

    private void endRun(List<Object> run, List<Object> segments) {
        if (!run.isEmpty()) segments.add(forms.call("list", run.toArray()));
        run.clear();
    }

    private boolean hasUnquote(Object template) {
        int outer = nesting.enter();
        try {
            return levelHasUnquote(template);
        } finally {
            nesting.moveTo(outer);
        }
    }

    private boolean levelHasUnquote(Object template) {
        Object rest = template;
        for (Cons cell : cells(template)) {
            if (isUnquote(cell) || hasUnquote(cell.car)) return true;
            rest = cell.cdr;
        }
        return rest instanceof LispVector vector && hasUnquote(list(vector.items));
    }

    private static boolean isUnquote(Object form) {
        return isPair(form, ",") || isPair(form, ",@");
    }

    private static boolean isPair(Object form, String head) {
        return isForm(form, head) && cdr(form) instanceof Cons second && second.cdr == NIL;
    }
}
