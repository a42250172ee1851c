package stipple.core.process;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** The keyword arguments of a function that makes a process. */
public record KeywordOptions(Object plist) {
    /** The keyword's value, or nil. */
    public Object get(String keyword) {
        for (Cons cell : Plists.keyCells(plist)) if (isSymbol(cell.car, keyword)) return cadr(cell);
        return NIL;
    }

    public boolean has(String keyword) {
        return get(keyword) != NIL;
    }

    /** Whether the keyword is there, even with the value nil. */
    public boolean mentions(String keyword) {
        for (Cons cell : Plists.keyCells(plist)) if (isSymbol(cell.car, keyword)) return true;
        return false;
    }

    /** A copy in which the keyword has this value. */
    public KeywordOptions with(Symbol keyword, Object value) {
        return new KeywordOptions(Plists.put(listOf(toList(plist)), keyword, value));
    }
}
