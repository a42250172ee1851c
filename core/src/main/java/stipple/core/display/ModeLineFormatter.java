package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;

import java.util.List;
import java.util.Objects;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Window;
import stipple.core.window.Windows;

/** Follows a mode line format for one window, whose buffer must be current. */
final class ModeLineFormatter {
    private static final int MOST_DEPTH = 100;
    /** A format that contains itself may go on without adding any text, so its work is counted too. */
    private static final int MOST_STEPS = 50_000;

    private static final int STEPS_OF_A_FORM = 50;

    /** No mode line is wider. */
    private static final int MOST_WIDTH = 5000;

    private final Lisp lisp;
    private final Windows windows;
    private final Window window;
    private final ModeLineFields fields;
    private final Lazy<RedisplayCalls> calls;
    private final ModeLineText text = new ModeLineText();
    private int steps;

    ModeLineFormatter(Lisp lisp, Windows windows, Lazy<RedisplayCalls> calls, Window window, ModeLineFields fields) {
        this.lisp = lisp;
        this.windows = windows;
        this.window = window;
        this.fields = fields;
        this.calls = calls;
    }

    ModeLineText format(Object format) {
        add(format, NIL, 0);
        return text;
    }

    private void add(Object element, Object plist, int depth) {
        if (++steps > MOST_STEPS || depth > MOST_DEPTH || text.length() > MOST_WIDTH) return;
        if (element instanceof LispString string) {
            addString(string, plist, true);
        } else if (element instanceof Symbol symbol) {
            Object value = valueOf(symbol);
            if (value instanceof LispString string) addString(string, plist, false);
            else if (value != symbol) add(value, plist, depth + 1);
        } else if (element instanceof Cons form) {
            addForm(form, plist, depth + 1);
        } else {
            text.append("*invalid*", plist);
        }
    }

    private void addForm(Cons form, Object plist, int depth) {
        if (form.car instanceof Long width) {
            int start = text.length();
            add(form.cdr, plist, depth);
            steps += text.length() - start;
            text.fit(start, Math.min(width, MOST_WIDTH), plist);
        } else if (!(form.car instanceof Symbol head)) {
            Object rest = form;
            for (int count = 0;
                    count < MOST_WIDTH && steps <= MOST_STEPS && rest instanceof Cons cell;
                    count++, rest = cell.cdr) add(cell.car, plist, depth);
        } else if (form.cdr instanceof Cons arguments) {
            if (isSymbol(head, ":eval")) add(evaluate(arguments.car), plist, depth);
            else if (isSymbol(head, ":propertize")) add(arguments.car, merged(wellFormed(arguments.cdr), plist), depth);
            else if (valueOf(head) != NIL) add(arguments.car, plist, depth);
            else if (arguments.cdr instanceof Cons otherwise) add(otherwise.car, plist, depth);
        }
    }

    private void addString(LispString string, Object outer, boolean expands) {
        for (int at = 0; at < string.length() && text.length() <= MOST_WIDTH && ++steps <= MOST_STEPS; at++) {
            Object plist = string.hasProperties() ? merged(string.properties().plistAt(at), outer) : outer;
            if (!expands || string.charAt(at) != '%') {
                text.append(string.charAt(at), plist);
                continue;
            }
            int width = 0;
            for (at++; at < string.length() && string.charAt(at) >= '0' && string.charAt(at) <= '9'; at++)
                width = Math.min(MOST_WIDTH, 10 * width + string.charAt(at) - '0');
            if (at < string.length()) addField(string.charAt(at), width, plist);
        }
    }

    private void addField(int code, int width, Object plist) {
        int start = text.length();
        if (code == '-') {
            text.repeat('-', Math.max(2, window.width() - start), plist);
            return;
        }
        String field = fields.get(code);
        boolean isNumber = code == 'l' || code == 'c' || code == 'C' || code == 'i' || code == 'I';
        if (isNumber) text.repeat(' ', width - field.length(), plist);
        text.append(field, plist);
        if (width > 0) text.fit(start, width, plist);
    }

    private Object valueOf(Symbol symbol) {
        return Objects.requireNonNullElse(
                lisp.variables().find(symbol, lisp.variables().locals()), NIL);
    }

    /** A form that fails shows nothing. It runs with its window selected, unless it is formatting another buffer. */
    private Object evaluate(Object form) {
        steps += STEPS_OF_A_FORM;
        try (Restore selection = window.shows(fields.buffer()) ? windows.selectTemporarily(window) : null) {
            return calls.get().evaluate(form);
        }
    }

    private static Object merged(Object inner, Object outer) {
        if (outer == NIL || inner == NIL) return outer == NIL ? inner : outer;
        Object plist = outer;
        for (Object rest = inner; rest instanceof Cons key && key.cdr instanceof Cons value; rest = value.cdr)
            plist = Plists.with(plist, key.car, value.car);
        return plist;
    }

    /** The list itself if it is a proper property list, so that an unchanged mode line is seen to be so; else its pairs. */
    private static Object wellFormed(Object plist) {
        List<Object> items = Lenient.elements(plist);
        Object end = plist;
        for (int i = 0; i < items.size(); i++) end = cdr(end);
        return end == NIL && items.size() % 2 == 0 ? plist : listOf(items.subList(0, items.size() / 2 * 2));
    }
}
