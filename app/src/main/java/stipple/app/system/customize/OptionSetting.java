package stipple.app.system.customize;

import static stipple.core.lisp.runtime.Calling_Calls.eval;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultValue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.custom.OptionValues;

/** A variable as a setting. */
record OptionSetting(Lisp lisp, OptionValues values, Catalog catalog, Symbol name) implements Setting {
    static final String CUSTOMIZED = "customized-value";

    @Override
    public String documentation() {
        return catalog.documentation(name);
    }

    @Override
    public Object type() {
        Object declared = lisp.get(name, "custom-type");
        Object type = declared != NIL ? declared : catalog.guessType(name, value());
        Object options = lisp.get(name, "custom-options");
        if (options == NIL) return type;
        Object whole = type instanceof Cons ? type : list(type);
        return cons(car(whole), cons(lisp.intern(":options"), cons(options, cdr(whole))));
    }

    @Override
    public Object value() {
        Object getter = lisp.get(name, "custom-get");
        return getter != NIL ? lisp.funcall(getter, name) : defaultValue(lisp, name);
    }

    @Override
    public State state() {
        if (holds(lisp.get(name, CUSTOMIZED))) return State.SET;
        if (holds(values.saved(name))) return State.SAVED;
        if (holds(lisp.get(name, OptionValues.SAVED))) return State.THEMED;
        return holds(catalog.standard(name)) ? State.STANDARD : State.CHANGED;
    }

    @Override
    public void set(Object value) {
        values.set(name, value, NIL);
        lisp.put(name, CUSTOMIZED, list(quoted(lisp, value)));
    }

    @Override
    public void markToSave() {
        Object customized = lisp.get(name, CUSTOMIZED);
        lisp.put(name, OptionValues.SAVED, customized != NIL ? customized : list(quoted(lisp, value())));
        lisp.put(name, CUSTOMIZED, NIL);
    }

    @Override
    public void revert() {
        Object saved = values.saved(name);
        values.set(name, eval(lisp, car(saved != NIL ? saved : catalog.standard(name)), T), NIL);
        lisp.put(name, CUSTOMIZED, NIL);
    }

    @Override
    public boolean erase() {
        boolean wasSaved = values.saved(name) != NIL;
        lisp.put(name, OptionValues.SAVED, NIL);
        lisp.put(name, "variable-comment", NIL);
        revert();
        return wasSaved;
    }

    static Object quoted(Lisp lisp, Object value) {
        boolean evaluates = value instanceof Cons
                || (value instanceof Symbol symbol && value != NIL && value != T && !symbol.isKeyword());
        return evaluates ? list(lisp.intern("quote"), value) : value;
    }

    private boolean holds(Object forms) {
        return forms != NIL && Equality.equal(eval(lisp, car(forms), T), value());
    }
}
