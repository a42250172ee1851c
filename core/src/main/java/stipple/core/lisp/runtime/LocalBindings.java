package stipple.core.lisp.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Symbol;

/** One buffer's own values of variables. */
public final class LocalBindings {
    private final Map<Symbol, Cell> cells = new LinkedHashMap<>();
    private final Object owner;

    static final class Cell {
        @Nullable
        Object value;
    }

    public LocalBindings(Object owner) {
        this.owner = owner;
    }

    public boolean has(Symbol symbol) {
        return cells.containsKey(symbol);
    }

    /** Makes the variable local, with this value, or void if it is null. */
    public void put(Symbol symbol, @Nullable Object value) {
        Cell cell = cells.get(symbol);
        if (cell == null) {
            cell = new Cell();
            cells.put(symbol, cell);
            symbol.everLocal = true;
        }
        cell.value = value;
    }

    public void remove(Symbol symbol) {
        cells.remove(symbol);
    }

    /** Makes the two hold one value for the variable from now on. The other must have it. */
    public void share(Symbol symbol, LocalBindings other) {
        cells.put(symbol, Objects.requireNonNull(other.cell(symbol)));
    }

    public List<Symbol> symbols() {
        return new ArrayList<>(cells.keySet());
    }

    Object owner() {
        return owner;
    }

    @Nullable
    Cell cell(Symbol symbol) {
        return cells.get(symbol);
    }
}
