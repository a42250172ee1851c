package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toChar;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Char-tables. */
final class CharTableFunctions {
    private static final int MAX_EXTRA_SLOTS = 10;
    private final Lisp lisp;

    CharTableFunctions(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return a char-table filled with INIT. SUBTYPE's `char-table-extra-slots' property says how many extra slots it has. */
    @Defun
    CharTable makeCharTable(Symbol subtype, @Opt Object init) {
        Object declared = lisp.get(subtype, "char-table-extra-slots");
        int slots = declared != NIL
                ? Numbers.natural(declared)
                : switch (subtype.name()) {
                    case "case-table" -> 3;
                    case "display-table" -> 6;
                    default -> 0;
                };
        if (slots > MAX_EXTRA_SLOTS) throw LispError.argsOutOfRange(declared, NIL);
        return new CharTable(subtype, init, slots);
    }
    /** Return the subtype that TABLE was made with. */
    @Defun
    static Object charTableSubtype(CharTable table) {
        return table.subtype();
    }
    /** Return the table that TABLE inherits from, or nil. */
    @Defun
    static @Nullable CharTable charTableParent(CharTable table) {
        return table.parent();
    }
    /** Make TABLE inherit from PARENT, which may be nil. */
    @Defun
    static Object setCharTableParent(CharTable table, Object parent) {
        table.setParent(parent == NIL ? null : as(CharTable.class, "char-table-p", parent));
        return parent;
    }
    /** Return what TABLE holds in its extra SLOT. */
    @Defun
    static Object charTableExtraSlot(CharTable table, int slot) {
        return table.extra(slot);
    }
    /** Store VALUE in TABLE's extra SLOT. */
    @Defun
    static Object setCharTableExtraSlot(CharTable table, int slot, Object value) {
        table.setExtra(slot, value);
        return value;
    }
    /** Return TABLE's value for RANGE: a character, a pair of first and last character, or nil for the default. */
    @Defun
    static Object charTableRange(CharTable table, Object range) {
        if (range == NIL) return table.defaultValue();
        if (range instanceof Cons || range instanceof Long)
            return table.get(toChar(range instanceof Cons pair ? pair.car : range));
        throw LispError.error("Invalid RANGE argument to ‘char-table-range’");
    }
    /** Store VALUE in TABLE for RANGE: a character, a pair of first and last character, t for all, or nil for the default. */
    @Defun
    static Object setCharTableRange(CharTable table, Object range, Object value) {
        if (range == NIL) table.setDefault(value);
        else if (range == T) table.setRange(0, Chars.MAX, value);
        else if (range instanceof Cons pair) table.setRange(toChar(pair.car), toChar(pair.cdr), value);
        else if (range instanceof Long) table.set(toChar(range), value);
        else throw LispError.error("Invalid RANGE argument to ‘set-char-table-range’");
        return value;
    }
    /** Call FUNCTION with each character or pair of characters that has a value in TABLE, and that value. */
    @Defun
    void mapCharTable(Object function, CharTable table) {
        for (CharTable.Range range : withInherited(table).ranges())
            lisp.funcall(
                    function,
                    range.from() == range.to() ? (Object) range.from() : cons(range.from(), range.to()),
                    range.value());
    }

    private static CharTable withInherited(CharTable table) {
        CharTable parent = table.parent();
        CharTable all = parent == null || table.defaultValue() != NIL
                ? new CharTable(NIL, table.defaultValue(), 0)
                : withInherited(parent);
        for (CharTable.Range range : table.ranges()) all.setRange(range.from(), range.to(), range.value());
        return all;
    }
}
