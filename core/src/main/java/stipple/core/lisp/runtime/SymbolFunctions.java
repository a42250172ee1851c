package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** Symbols: their names, function cells, properties and obarrays. */
final class SymbolFunctions {
    /** The number that `gensym' uses next. */
    @Defvar("0")
    static final String GENSYM_COUNTER = "gensym-counter";

    private final Lisp lisp;
    private final Lazy<Advising> advising;
    private final LispVector standardObarray = new LispVector(0L);

    SymbolFunctions(Lisp lisp, Lazy<Advising> advising) {
        this.lisp = lisp;
        this.advising = advising;
    }

    /** The table of interned symbols. */
    @Defvar
    Object obarray() {
        return standardObarray;
    }

    /** Return t if OBJECT is a symbol. */
    @Defun
    static boolean symbolp(Object object) {
        return object instanceof Symbol;
    }

    /** Return t if OBJECT is an interned symbol whose name starts with a colon. */
    @Defun
    static boolean keywordp(Object object) {
        return object instanceof Symbol symbol && symbol.isKeyword();
    }

    /** Return the name of SYMBOL. */
    @Defun
    static String symbolName(Symbol symbol) {
        return symbol.name();
    }

    /** Return a new symbol called NAME, which is not interned. */
    @Defun
    static Symbol makeSymbol(String name) {
        return new Symbol(name);
    }

    /** Return a new uninterned symbol, named by PREFIX and a number. */
    @Defun
    Symbol gensym(@Nullable String prefix) {
        long number = lisp.longValue(GENSYM_COUNTER);
        lisp.set(GENSYM_COUNTER, number + 1);
        return new Symbol((prefix == null ? "g" : prefix) + number);
    }

    /** Return the symbol called NAME in OBARRAY, making it if there is none. */
    @Defun
    Object intern(String name, @Opt Object obarray) {
        return isStandard(obarray) ? lisp.intern(name) : table(obarray).computeIfAbsent(name, Symbol::new);
    }

    /** Return the symbol called NAME in OBARRAY, or nil. NAME may be a symbol, which must then be that very one. */
    @Defun
    @Nullable
    @Primitive
    Symbol internSoft(Object name, @Opt Object obarray) {
        String text = name instanceof Symbol symbol ? symbol.name() : toText(name);
        Symbol found =
                isStandard(obarray) ? lisp.obarray().find(text) : table(obarray).get(text);
        return name instanceof Symbol && found != name ? null : found;
    }

    /** Remove the symbol NAME from OBARRAY. Return t if it was there. */
    @Defun
    boolean unintern(Object name, @Opt Object obarray) {
        Symbol found = internSoft(name, obarray);
        if (found == null) return false;
        if (isStandard(obarray)) lisp.obarray().remove(found);
        else table(obarray).remove(found.name());
        return true;
    }

    /** Call FUNCTION on every symbol in OBARRAY. */
    @Defun
    void mapatoms(Object function, @Opt Object obarray) {
        for (Symbol symbol : isStandard(obarray)
                ? lisp.obarray().all()
                : List.copyOf(table(obarray).values())) lisp.funcall(function, symbol);
    }

    /** Return a new, empty obarray. */
    @Defun
    static Object obarrayMake(@Opt Object unusedSize) {
        return new LispVector(0L);
    }

    /** Return t if OBJECT can serve as an obarray. */
    @Defun
    static boolean obarrayp(Object object) {
        return object instanceof LispVector vector && vector.items.length > 0;
    }

    /** Return the property list of SYMBOL. */
    @Defun
    Object symbolPlist(Symbol symbol) {
        return lisp.plist(symbol);
    }

    /** Give SYMBOL the property list PLIST. */
    @Defun
    Object setplist(Symbol symbol, Object plist) {
        lisp.setPlist(symbol, plist);
        return plist;
    }

    /** Return SYMBOL's value for PROPERTY. */
    @Defun
    @Primitive
    Object get(Symbol symbol, Object property) {
        return Plists.get(lisp.plist(symbol), property);
    }

    /** Set SYMBOL's PROPERTY to VALUE. */
    @Defun({"put", "function-put"})
    Object put(Symbol symbol, Object property, Object value) {
        lisp.setPlist(symbol, Plists.put(lisp.plist(symbol), property, value));
        return value;
    }

    /** Return the PROPERTY of FUNCTION or of a function that it is an alias for. AUTOLOAD loads it first. */
    @Defun
    Object functionGet(Object function, Object property, @Opt boolean autoload) {
        if (autoload) lisp.evaluator().loaded(function);
        else Evaluator.indirect(function);
        for (Object name = function; name != NIL && name instanceof Symbol symbol; name = symbol.function()) {
            if (get(symbol, property) != NIL) return get(symbol, property);
        }
        return NIL;
    }

    /** Return SYMBOL's function definition, or nil. */
    @Defun
    static Object symbolFunction(Symbol symbol) {
        return symbol.function();
    }

    /** Return t if SYMBOL has a function definition. */
    @Defun
    static boolean fboundp(Symbol symbol) {
        return symbol.function != null;
    }

    /** Make DEFINITION the function of SYMBOL. */
    @Defun
    static Object fset(Symbol symbol, Object definition) {
        symbol.setFunction(definition);
        return definition;
    }

    /** Take away SYMBOL's function definition. */
    @Defun
    static Symbol fmakunbound(Symbol symbol) {
        symbol.setFunction(NIL);
        return symbol;
    }

    /** Make DEFINITION the function of SYMBOL, keeping any advice on it. DOCUMENTATION describes it. */
    @Defun
    Symbol defalias(Symbol symbol, Object definition, @Opt Object documentation) {
        Object advised = advising.ifMade() == null ? definition : advising.get().keepAdvice(symbol, definition);
        Object setter = symbol.plist == null ? NIL : lisp.get(symbol, "defalias-fset-function");
        if (setter == NIL) symbol.setFunction(advised);
        else lisp.funcall(setter, symbol, advised);
        lisp.libraries().noteDefinition(symbol, "defun");
        if (documentation != NIL) lisp.put(symbol, "function-documentation", documentation);
        return symbol;
    }

    private boolean isStandard(Object obarray) {
        return obarray == NIL || obarray == standardObarray;
    }

    /** Any vector can be an obarray: its first element holds the symbols. */
    private static Map<String, Symbol> table(Object obarray) {
        if (!obarrayp(obarray)) throw LispError.wrongType("vectorp", obarray);
        Object[] items = ((LispVector) obarray).items;
        if (!(items[0] instanceof SymbolTable)) items[0] = new SymbolTable();
        return ((SymbolTable) items[0]).symbols;
    }

    private static final class SymbolTable implements LispObject {
        final Map<String, Symbol> symbols = new LinkedHashMap<>();

        @Override
        public String typeName() {
            return "obarray";
        }

        @Override
        public String describe() {
            return "obarray n=" + symbols.size();
        }
    }
}
