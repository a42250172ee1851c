package stipple.core.lisp.value;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.LispType;

/** A symbol. Each editor has its own, apart from nil and t, which never change. */
@LispType("symbolp")
public final class Symbol {
    static final Symbol NIL = new Symbol("nil", true);
    static final Symbol T = new Symbol("t", true);

    private final String name;
    /** The default value, or null if there is none yet. */
    public @Nullable Object value;

    public @Nullable Object function;

    public @Nullable Object plist;

    public @Nullable Symbol alias;
    /** Where the first value comes from, until it has been computed. */
    public @Nullable Declaration pendingValue;

    public @Nullable String pendingProperties;

    public boolean interned;
    public boolean special;
    public boolean constant;
    public boolean localIfSet;
    /** Whether any buffer has ever had a value of its own, which spares all other variables a lookup. */
    public boolean everLocal;

    public boolean watched;

    /** Makes an uninterned symbol. */
    public Symbol(String name) {
        this.name = name;
    }

    public Symbol(String name, boolean selfEvaluating) {
        this.name = name;
        interned = true;
        if (selfEvaluating) {
            value = this;
            special = true;
            constant = true;
        }
    }

    public String name() {
        return name;
    }

    public boolean isInterned() {
        return interned;
    }

    public boolean isKeyword() {
        return constant && name.startsWith(":");
    }

    public boolean isSpecial() {
        return special;
    }

    /** The function cell as it is, with no alias followed; nil if it is empty. */
    public Object function() {
        return function == null ? NIL : function;
    }

    public void setFunction(Object definition) {
        if (this == NIL || this == T) throw LispError.signal("setting-constant", this);
        function = definition == NIL ? null : definition;
    }

    @Override
    public String toString() {
        return name;
    }
}
