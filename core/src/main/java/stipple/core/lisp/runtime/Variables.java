package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** The values of dynamic variables: default, buffer-local, and bound by let. */
public final class Variables {
    private final Lisp lisp;
    private final List<Saved> stack = new ArrayList<>();
    private LocalBindings locals = new LocalBindings(NIL);

    /** What a let hides: the value of a buffer's cell, or else the default value. */
    private static final class Saved {
        final Symbol symbol;
        final LocalBindings where;
        final LocalBindings.@Nullable Cell cell;

        @Nullable
        Object value;

        Saved(Symbol symbol, LocalBindings where, LocalBindings.@Nullable Cell cell, @Nullable Object value) {
            this.symbol = symbol;
            this.where = where;
            this.cell = cell;
            this.value = value;
        }
    }

    Variables(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The current buffer's bindings. */
    public LocalBindings locals() {
        return locals;
    }

    public void setLocals(LocalBindings bindings) {
        locals = bindings;
    }

    /** The variable that an alias stands for. */
    public static Symbol resolve(Symbol symbol) {
        Symbol base = symbol;
        while (base.alias != null) base = base.alias;
        return base;
    }

    public Object get(Symbol symbol) {
        Object value = find(symbol, locals);
        if (value == null) throw LispError.signal("void-variable", symbol);
        return value;
    }

    /** The value as a buffer with these bindings sees it, or null if it is void. */
    public @Nullable Object find(Symbol variable, LocalBindings bindings) {
        Symbol symbol = resolve(variable);
        LocalBindings.Cell cell = symbol.everLocal ? bindings.cell(symbol) : null;
        return cell != null ? cell.value : findDefault(symbol);
    }

    public @Nullable Object findDefault(Symbol variable) {
        Symbol symbol = resolve(variable);
        if (symbol.pendingValue != null) lisp.declarations().initialize(symbol, symbol.pendingValue);
        return symbol.value;
    }

    /** Sets the value, as Lisp's set does; null makes it void. */
    public void set(Symbol variable, @Nullable Object value) {
        Symbol symbol = prepare(variable, value, value == null ? "makunbound" : "set");
        LocalBindings.Cell cell = symbol.everLocal ? locals.cell(symbol) : null;
        if (cell != null) cell.value = value;
        else if (symbol.localIfSet && !isDefaultBoundHere(symbol)) locals.put(symbol, value);
        else storeDefault(symbol, value);
    }

    public void setDefault(Symbol variable, Object value) {
        storeDefault(prepare(variable, value, "set"), value);
    }

    /** The default value outside every let, or null. */
    @Nullable
    Object findTopLevel(Symbol variable) {
        Saved outermost = outermostBinding(resolve(variable));
        return outermost != null ? outermost.value : findDefault(variable);
    }

    void setTopLevel(Symbol variable, Object value) {
        Saved outermost = outermostBinding(resolve(variable));
        if (outermost != null) outermost.value = value;
        else setDefault(variable, value);
    }

    /** How many bindings there are; {@link #unbindTo} takes it. */
    public int depth() {
        return stack.size();
    }

    public void bind(Symbol variable, Object value) {
        Symbol symbol = prepare(variable, value, "let");
        LocalBindings.Cell cell = symbol.everLocal ? locals.cell(symbol) : null;
        Object hidden = cell != null ? cell.value : findDefault(symbol);
        stack.add(new Saved(symbol, locals, cell, hidden));
        if (cell != null) cell.value = value;
        else symbol.value = value;
    }

    public void unbindTo(int depth) {
        while (stack.size() > depth) {
            Saved saved = stack.remove(stack.size() - 1);
            if (saved.symbol.watched) notifyWatchers(saved.symbol, saved.value, "unlet");
            if (saved.cell != null) saved.cell.value = saved.value;
            else saved.symbol.value = saved.value;
        }
    }

    private void storeDefault(Symbol symbol, @Nullable Object value) {
        symbol.pendingValue = null;
        symbol.value = value;
    }

    private Symbol prepare(Symbol variable, @Nullable Object value, String operation) {
        Symbol symbol = resolve(variable);
        if (symbol.constant && !(symbol.isKeyword() && value == symbol))
            throw LispError.signal("setting-constant", symbol);
        if (symbol.watched) notifyWatchers(symbol, value, operation);
        return symbol;
    }

    private void notifyWatchers(Symbol symbol, @Nullable Object value, String operation) {
        symbol.watched = false;
        try {
            Object where = locals.has(symbol) || (symbol.localIfSet && operation.equals("set")) ? locals.owner() : NIL;
            for (Object watcher : toArray(lisp.get(symbol, "watchers")))
                lisp.funcall(watcher, symbol, value, lisp.intern(operation), where);
        } finally {
            symbol.watched = true;
        }
    }

    private boolean isDefaultBoundHere(Symbol symbol) {
        for (int i = stack.size() - 1; i >= 0; i--) {
            Saved saved = stack.get(i);
            if (saved.symbol == symbol && saved.cell == null && saved.where == locals) return true;
        }
        return false;
    }

    private @Nullable Saved outermostBinding(Symbol symbol) {
        for (Saved saved : stack) if (saved.symbol == symbol && saved.cell == null) return saved;
        return null;
    }
}
