package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/**
 * The lexical variables that a form can see. At run time each scope has a frame: an array that holds the enclosing
 * frame and then the variables, in order.
 */
public final class Scope {
    final boolean lexical;

    /** Whether any form compiled so far sets one of these variables. */
    boolean isAssigned;

    private final @Nullable Scope parent;
    private final List<Symbol> names;
    private List<Symbol> specials = List.of();

    private Scope(boolean lexical, @Nullable Scope parent, List<Symbol> names) {
        this.lexical = lexical;
        this.parent = parent;
        this.names = names;
    }

    public static Scope top(boolean lexical) {
        return new Scope(lexical, null, List.of());
    }

    public Scope with(List<Symbol> variables) {
        return new Scope(lexical, this, variables);
    }

    /** A defvar without a value makes a variable dynamic in the rest of its scope, which may be its file. */
    void declareSpecial(Symbol symbol) {
        if (specials.isEmpty()) specials = new ArrayList<>();
        specials.add(symbol);
    }

    boolean bindsDynamically(Symbol symbol) {
        if (!lexical || symbol.special) return true;
        for (Scope scope = this; scope != null; scope = scope.parent) if (scope.specials.contains(symbol)) return true;
        return false;
    }

    /** A reference to the variable, or null if it is not lexical. */
    Nodes.@Nullable Local find(Symbol symbol) {
        int hops = 0;
        for (Scope scope = this; scope != null; scope = scope.parent) {
            int index = scope.names.lastIndexOf(symbol);
            if (index >= 0) return new Nodes.Local(hops, index + 1);
            hops++;
        }
        return null;
    }

    void noteAssignment(Symbol symbol) {
        if (names.contains(symbol)) isAssigned = true;
        else if (parent != null) parent.noteAssignment(symbol);
    }

    /** The variables and their values, as a closure prints them. */
    Object environment(Object[] frame) {
        Object alist = parent == null || parent.parent == null ? list(T) : parent.environment((Object[]) frame[0]);
        for (int i = 0; i < names.size(); i++) alist = new Cons(new Cons(names.get(i), frame[i + 1]), alist);
        return alist;
    }
}
