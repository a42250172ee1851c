package stipple.core.ui.custom;

import static stipple.core.lisp.library.Features_Calls.featurep;
import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.runtime.Calling_Calls.eval;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.defaultBoundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Sets options through their setters, in the order that they ask for. */
@Feature("custom")
public final class OptionValues {
    public static final String SAVED = "saved-value";
    /** The saved-value that a theme gave, and which is not the user's to save. */
    private static final String THEMED = "custom--themed-value";

    private final Lisp lisp;

    OptionValues(Lisp lisp) {
        this.lisp = lisp;
    }

    /** A list of the form that the user has saved for the option, or nil. */
    public Object saved(Symbol option) {
        Object saved = lisp.get(option, SAVED);
        return saved == lisp.get(option, THEMED) ? NIL : saved;
    }

    /** Sets the option. A comment of nil leaves the one that it has. */
    public void set(Symbol option, Object value, Object comment) {
        lisp.call("custom--set", option, value, comment);
    }

    public void setForTheme(Object... settings) {
        OptionValues_Calls.customSetVariables(lisp, settings);
        for (Object setting : settings)
            lisp.put(toSymbol(car(setting)), THEMED, lisp.get(toSymbol(car(setting)), SAVED));
    }

    /**
     * Apply SETTINGS, each (OPTION FORM [NOW FEATURES COMMENT]). An undeclared option waits for its declaration, unless
     * NOW. FEATURES, and those of an option's :require, are loaded first if they can be found.
     */
    @Defun
    void customSetVariables(Object... settings) {
        Map<Object, Object> pending = new LinkedHashMap<>();
        for (Object setting : settings) {
            Symbol option = toSymbol(car(setting));
            pending.put(option, setting);
            lisp.put(option, SAVED, list(cadr(setting)));
            for (Object features : List.of(nth(3, setting), lisp.get(option, "custom-requests")))
                for (Object feature : toArray(features)) require(lisp, toSymbol(feature), null, true);
        }
        for (Object setting : settings) apply(car(setting), pending);
    }

    /** Load the libraries that the option or group NAME asks for, as far as they can be found. */
    @Defun
    void customLoadSymbol(Symbol name) {
        for (Object library : toArray(lisp.get(name, "custom-loads"))) {
            if (library instanceof Symbol feature) require(lisp, feature, null, true);
            else if (!featurep(lisp, lisp.intern(toText(library)))) load(lisp, toText(library), true, true);
        }
    }

    private void apply(Object name, Map<Object, Object> pending) {
        Object setting = pending.remove(name);
        if (setting == null) return;
        Symbol option = toSymbol(name);
        for (Object earlier : toArray(lisp.get(option, "custom-dependencies"))) apply(earlier, pending);
        if (nth(2, setting) != NIL || defaultBoundp(lisp, option))
            set(option, eval(lisp, cadr(setting), T), nth(4, setting));
    }
}
