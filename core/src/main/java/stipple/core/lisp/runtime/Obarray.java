package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.lisp.value.Symbol;

/** An editor's interned symbols. A declared symbol counts as interned, though it is made only when it is asked for. */
public final class Obarray {
    private final Map<String, Symbol> symbols = new HashMap<>(4096);
    private final Declarations declarations;

    Obarray(Declarations declarations) {
        this.declarations = declarations;
        symbols.put("nil", NIL);
        symbols.put("t", T);
    }

    public Symbol intern(String name) {
        Symbol symbol = symbols.get(name);
        if (symbol == null) {
            symbol = new Symbol(name, name.startsWith(":"));
            symbols.put(name, symbol);
            declarations.install(symbol);
        }
        return symbol;
    }

    public @Nullable Symbol find(String name) {
        return symbols.containsKey(name) || !declarations.named(name).isEmpty() ? intern(name) : null;
    }

    public void remove(Symbol symbol) {
        if (symbol != NIL && symbol != T && symbols.remove(symbol.name(), symbol)) symbol.interned = false;
    }

    public List<Symbol> all() {
        for (Declaration declaration : declarations.all()) if (declaration.namesSymbol()) intern(declaration.name());
        return new ArrayList<>(symbols.values());
    }
}
