package stipple.core.edit.abbrev;

import static stipple.core.lisp.builtin.Cases_Calls.downcase;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.runtime.Calling_Calls.applyPartially;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.intern;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.mapatoms;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.obarrayMake;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.obarrayp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.put;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.unintern;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** Abbrev tables. A table is an obarray; an abbrev is a symbol in it whose value is the expansion and whose function is its hook. */
@Feature("abbrev")
final class AbbrevTables {
    /** The abbrevs that hold in every buffer. */
    @Defvar("[0]")
    static final String GLOBAL = "global-abbrev-table";
    /** The abbrevs of `fundamental-mode'. */
    @Defvar("[0]")
    static final String FUNDAMENTAL = "fundamental-mode-abbrev-table";
    /** The abbrev table of the buffer's major mode, a list of tables, or nil. */
    @Defvar(local = true)
    static final String LOCAL = "local-abbrev-table";
    /** The variables that hold abbrev tables. */
    @Defvar(
            "(global-abbrev-table fundamental-mode-abbrev-table text-mode-abbrev-table prog-mode-abbrev-table emacs-lisp-mode-abbrev-table)")
    static final String NAMES = "abbrev-table-name-list";
    /** Non-nil if abbrevs have been defined or removed since they were read or written. */
    @Defvar
    static final String CHANGED = "abbrevs-changed";

    /** Tables that hold while a minor mode is on, as (VARIABLE . TABLES), where TABLES is one table or a list. */
    @Defvar
    static final String OF_MINOR_MODES = "abbrev-minor-mode-table-alist";

    /** Non-nil makes the commands that define an abbrev for the mode define a global one. */
    @Defvar
    static final String ONLY_GLOBAL = "only-global-abbrevs";

    private static final String SUFFIX = "-abbrev-table";

    private final Lisp lisp;

    AbbrevTables(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return a new abbrev table with the property list PROPERTIES. */
    @Defun
    Object makeAbbrevTable(@Opt Object properties) {
        Object table = obarrayMake(lisp);
        lisp.setPlist(symbol("", table), properties);
        return table;
    }

    /** Return t if OBJECT can be an abbrev table. */
    @Defun
    Object abbrevTableP(Object object) {
        return bool(obarrayp(lisp, object));
    }

    private Symbol symbol(String name, Object table) {
        if (AbbrevTables_Calls.abbrevTableP(lisp, table) == NIL) throw LispError.wrongType("abbrev-table-p", table);
        return toSymbol(intern(lisp, name, table));
    }

    /** Return PROPERTY of the abbrev table TABLE. */
    @Defun
    Object abbrevTableGet(Object table, Object property) {
        return abbrevGet(symbol("", table), property);
    }

    /** Set PROPERTY of the abbrev table TABLE to VALUE. */
    @Defun
    Object abbrevTablePut(Object table, Object property, Object value) {
        return abbrevPut(symbol("", table), property, value);
    }

    /** Return PROPERTY of the symbol ABBREV. */
    @Defun
    @Primitive
    Object abbrevGet(Symbol abbrev, Object property) {
        return Plists.get(lisp.plist(abbrev), property);
    }

    /** Set PROPERTY of the symbol ABBREV to VALUE. */
    @Defun
    @Primitive
    Object abbrevPut(Symbol abbrev, Object property, Object value) {
        return put(lisp, abbrev, property, value);
    }

    /**
     * In TABLE, make NAME expand to EXPANSION and then call HOOK; with a nil EXPANSION, remove it. PROPERTIES may include
     * :case-fixed, :enable-function, :system and :count. Return NAME.
     */
    @Defun
    String defineAbbrev(Object table, String name, Object expansion, @Opt Object hook, Object... properties) {
        Symbol abbrev = symbol(name, table);
        lisp.variables().set(abbrev, expansion);
        abbrev.setFunction(hook);
        lisp.setPlist(abbrev, properties.length == 1 ? list(lisp.intern(":count"), properties[0]) : list(properties));
        if (lisp.get(abbrev, ":count") == NIL) lisp.put(abbrev, ":count", 0);
        if (lisp.get(abbrev, ":system") == NIL) lisp.set(CHANGED, T);
        return name;
    }

    /** Make the variable NAME an abbrev table, if it is not one, and add DEFINITIONS, each the arguments of `define-abbrev'. REST is a help text and properties. */
    @Defun(properties = "lisp-indent-function defun")
    void defineAbbrevTable(Symbol name, List<Object> definitions, Object... rest) {
        if (!lisp.isTrue(name.name())) {
            lisp.eval(list(lisp.intern("defvar"), name, NIL));
            lisp.variables().setDefault(name, AbbrevTables_Calls.makeAbbrevTable(lisp));
        }
        if (memq(name, lisp.value(NAMES)) == NIL) lisp.set(NAMES, cons(name, lisp.value(NAMES)));
        Object table = lisp.value(name.name());
        for (int i = rest.length % 2; i < rest.length; i += 2)
            AbbrevTables_Calls.abbrevTablePut(lisp, table, rest[i], rest[i + 1]);
        for (Object definition : definitions) apply(lisp, lisp.intern("define-abbrev"), table, definition);
    }

    /** Remove all the abbrevs of TABLE. */
    @Defun
    void clearAbbrevTable(Object table) {
        for (Symbol abbrev : abbrevsOf(table)) unintern(lisp, abbrev, table);
        lisp.set(CHANGED, T);
    }

    /** In the order of their names. */
    List<Symbol> abbrevsOf(Object table) {
        // To mapatoms and unintern, nil would mean the table of all Lisp's symbols.
        if (table == NIL || table == lisp.value("obarray")) throw LispError.wrongType("abbrev-table-p", table);
        Cons found = new Cons(NIL, NIL);
        mapatoms(
                lisp,
                applyPartially(
                        lisp,
                        lisp.eval(lisp.read("(lambda (found abbrev) (setcdr found (cons abbrev (cdr found))))")),
                        found),
                table);
        List<Symbol> abbrevs = new ArrayList<>();
        for (Object abbrev : toArray(found.cdr))
            if (expansionOf(toSymbol(abbrev)) != NIL) abbrevs.add(toSymbol(abbrev));
        abbrevs.sort(Comparator.comparing(Symbol::name));
        return abbrevs;
    }

    Object expansionOf(Symbol abbrev) {
        return Objects.requireNonNullElse(lisp.variables().findDefault(abbrev), NIL);
    }

    /** The table for the major mode's own abbrevs, made if the mode has none yet. */
    Object modeTable() {
        if (lisp.isTrue(ONLY_GLOBAL)) return lisp.value(GLOBAL);
        Symbol name = lisp.intern(lisp.value("major-mode") + SUFFIX);
        AbbrevTables_Calls.defineAbbrevTable(lisp, name, List.of());
        return lisp.value(name.name());
    }

    /** The tables of the buffer, of its mode and the modes that that derives from, and the global one. */
    List<Object> activeTables() {
        List<Object> tables = new ArrayList<>();
        for (Object entry : toArray(lisp.value(OF_MINOR_MODES)))
            if (lisp.isTrue(symbolName(car(entry)))) addAll(cdr(entry), tables);
        addAll(lisp.value(LOCAL), tables);
        for (Object mode = lisp.value("major-mode");
                mode != NIL;
                mode = lisp.get(toSymbol(mode), "derived-mode-parent"))
            if (lisp.isTrue(mode + SUFFIX)) addWithParents(lisp.value(mode + SUFFIX), tables);
        addWithParents(lisp.value(GLOBAL), tables);
        return tables;
    }

    private void addAll(Object oneOrMany, List<Object> tables) {
        for (Object table : toArray(oneOrMany instanceof LispVector ? list(oneOrMany) : oneOrMany))
            addWithParents(table, tables);
    }

    /** Looks in that table alone, and not in its parents. */
    @Nullable
    Symbol find(String name, Object table) {
        Symbol exact = toSymbol(toLisp(internSoft(lisp, name, table)));
        if (expansionOf(exact) != NIL) return exact;
        Symbol folded = toSymbol(toLisp(internSoft(lisp, downcase(lisp, name), table)));
        boolean folds = lisp.get(folded, ":case-fixed") == NIL && lisp.get(symbol("", table), ":case-fixed") == NIL;
        return folds && expansionOf(folded) != NIL ? folded : null;
    }

    private void addWithParents(Object table, List<Object> tables) {
        if (tables.contains(table)) return;
        tables.add(table);
        for (Object parent : toArray(AbbrevTables_Calls.abbrevTableGet(lisp, table, lisp.intern(":parents"))))
            addWithParents(parent, tables);
    }

    /** Return the symbol of the abbrev NAME in TABLE, or in the tables that hold in this buffer; or nil. */
    @Defun
    @Nullable
    Symbol abbrevSymbol(String name, @Opt Object table) {
        List<Object> tables = new ArrayList<>();
        if (table == NIL) tables = activeTables();
        else addWithParents(table, tables);
        for (Object candidate : tables) {
            Symbol found = find(name, candidate);
            if (found != null) return found;
        }
        return null;
    }

    /** Return what the abbrev NAME expands to, or nil. TABLE is as for `abbrev-symbol'. */
    @Defun
    Object abbrevExpansion(String name, @Opt Object table) {
        Symbol abbrev = AbbrevTables_Calls.abbrevSymbol(lisp, name, table);
        return abbrev == null ? NIL : expansionOf(abbrev);
    }
}
