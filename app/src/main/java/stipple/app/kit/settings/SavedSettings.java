package stipple.app.kit.settings;

import stipple.core.lisp.value.Symbol;

/** The settings that Customize keeps in the user's init file. */
public interface SavedSettings {
    /** Gives a variable a value, now and in later sessions. */
    void save(Symbol variable, Object value);
}
