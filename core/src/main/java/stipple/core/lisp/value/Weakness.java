package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.Locale;

/** What must be in use elsewhere for a hash table to keep an entry. */
public enum Weakness {
    NIL,
    KEY,
    VALUE,
    KEY_OR_VALUE,
    KEY_AND_VALUE;

    public static Weakness named(Object name) {
        if (name == T) return KEY_AND_VALUE;
        for (Weakness each : values()) if (each.lispName().equals(symbolName(name))) return each;
        throw LispError.signal("error", "Invalid hash table weakness", name);
    }

    public String lispName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean needsKey() {
        return this == KEY || this == KEY_AND_VALUE;
    }

    boolean needsValue() {
        return this == VALUE || this == KEY_AND_VALUE;
    }

    public boolean keeps(boolean keyInUse, boolean valueInUse) {
        return this == KEY_OR_VALUE
                ? keyInUse || valueInUse
                : (keyInUse || !needsKey()) && (valueInUse || !needsValue());
    }
}
