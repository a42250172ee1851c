package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;

import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.BufferRules;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Upper and lower case, by Unicode unless the current buffer's case table says otherwise. */
public final class Cases {
    /** The current buffer's case table, or nil for the standard one. */
    @Defvar(local = true)
    static final String CURRENT_TABLE = "internal--case-table";

    private static final int DOTTED_CAPITAL_I = 0x130;
    private static final int DOTLESS_I = 0x131;
    private static final int LONG_S = 0x17F;
    private static final int KELVIN = 0x212A;
    private static final int CAPITAL_SIGMA = 0x3A3;
    private static final int FINAL_SIGMA = 0x3C2;
    private final Lisp lisp;
    private final Lazy<BufferRules> rules;
    private final Symbol currentTable;
    /** Made only when Lisp asks for it. */
    private @Nullable CharTable standard;

    private enum Change {
        UP,
        DOWN,
        CAPITALIZE,
        INITIALS
    }

    Cases(Lisp lisp, Lazy<BufferRules> rules) {
        this.rules = rules;
        this.lisp = lisp;
        currentTable = lisp.intern(CURRENT_TABLE);
    }

    public int lower(int c) {
        CharTable table = table();
        return table != null && table.get(c) instanceof Long other ? other.intValue() : unicodeLower(c);
    }

    public int upper(int c) {
        CharTable table = table();
        return table != null && table.extra(0) instanceof CharTable up && up.get(c) instanceof Long other
                ? other.intValue()
                : unicodeUpper(c);
    }

    private @Nullable CharTable table() {
        return lisp.variables().get(currentTable) instanceof CharTable table ? table : standard;
    }
    /** Letters whose other case is ASCII are left alone, so that a change of case never alters what matches ASCII. */
    private static int unicodeLower(int c) {
        return c == DOTTED_CAPITAL_I || c == KELVIN ? c : Character.toLowerCase(c);
    }

    private static int unicodeUpper(int c) {
        return c == DOTLESS_I || c == LONG_S ? c : c == 'ß' ? 'ẞ' : Character.toUpperCase(c);
    }
    /** Return TEXT, a string or character, in upper case. */
    @Defun
    public Object upcase(Object text) {
        return change(text, Change.UP);
    }
    /** Return TEXT, a string or character, in lower case. */
    @Defun
    @Primitive
    public Object downcase(Object text) {
        return change(text, Change.DOWN);
    }
    /** Return TEXT, a string or character, with each word's first letter in upper case and the rest in lower. */
    @Defun
    public Object capitalize(Object text) {
        return change(text, Change.CAPITALIZE);
    }
    /** Return TEXT, a string or character, with each word's first letter in upper case. */
    @Defun
    public Object upcaseInitials(Object text) {
        return change(text, Change.INITIALS);
    }
    /** Return t if the characters A and B are the same. Case is ignored if `case-fold-search' is not nil. */
    @Defun
    boolean charEqual(Object a, Object b) {
        return toChar(a) == toChar(b) || (lisp.isTrue("case-fold-search") && lower(toChar(a)) == lower(toChar(b)));
    }

    private Object change(Object text, Change change) {
        if (text instanceof LispString string) return changeString(string, change);
        if (!(text instanceof Long event && event >= 0)) throw LispError.wrongType("char-or-string-p", text);
        int c = (int) (event & Chars.MAX);
        return event - c + (change == Change.DOWN ? lower(c) : change == Change.UP ? upper(c) : title(c));
    }

    private int title(int c) {
        return Character.toTitleCase(c) == Character.toUpperCase(c) ? upper(c) : Character.toTitleCase(c);
    }

    private LispString changeString(LispString string, Change change) {
        LispStringBuilder out = new LispStringBuilder().makeMultibyte(string.isMultibyte());
        boolean byWords = change == Change.CAPITALIZE || change == Change.INITIALS;
        for (int i = 0; i < string.length(); i++) {
            int c = string.charAt(i);
            if (change == Change.UP || (byWords && !isWordAt(string, i - 1))) appendUpper(c, byWords, out);
            else if (change == Change.INITIALS) out.append(c);
            else if (c == CAPITAL_SIGMA && isWordAt(string, i - 1) && !isWordAt(string, i + 1)) out.append(FINAL_SIGMA);
            else if (c == DOTTED_CAPITAL_I) out.append(LispString.of("İ".toLowerCase(Locale.ROOT)));
            else out.append(lower(c));
        }
        LispString changed = out.build();
        return changed.length() == string.length() ? changed.setProperties(string.properties()) : changed;
    }
    /** Some letters, such as ß and the ligatures, become several. */
    private void appendUpper(int c, boolean asTitle, LispStringBuilder out) {
        String several =
                c < 0x80 || c > Character.MAX_VALUE ? "" : Character.toString(c).toUpperCase(Locale.ROOT);
        if (several.length() < 2) out.append(asTitle ? title(c) : upper(c));
        else
            out.append(LispString.of(
                    asTitle ? several.charAt(0) + several.substring(1).toLowerCase(Locale.ROOT) : several));
    }

    private boolean isWordAt(LispString string, int index) {
        return index >= 0 && index < string.length() && rules.get().isWordCharacter(string.charAt(index));
    }
    /** Return t if OBJECT is a case table. */
    @Defun
    static boolean caseTableP(Object object) {
        return object instanceof CharTable table && isSymbol(table.subtype(), "case-table") && table.extraSlots() > 0;
    }
    /** Return the case table of buffers that have none of their own. */
    @Defun
    @Primitive
    CharTable standardCaseTable() {
        if (standard == null) {
            standard = computedTable(Cases::unicodeLower);
            standard.setExtra(0, computedTable(Cases::unicodeUpper));
        }
        return standard;
    }

    private CharTable computedTable(IntUnaryOperator mapping) {
        CharTable table = new CharTable(lisp.intern("case-table"), NIL, 3);
        table.setComputed(c -> (long) mapping.applyAsInt(c));
        return table;
    }
    /** Return the current buffer's case table. */
    @Defun
    CharTable currentCaseTable() {
        CharTable table = table();
        return table == null ? standardCaseTable() : table;
    }
    /** Make TABLE the current buffer's case table. */
    @Defun
    Object setCaseTable(Object table) {
        lisp.setLocal(CURRENT_TABLE, checkTable(table));
        return table;
    }
    /** Make TABLE the case table of buffers that have none of their own. */
    @Defun
    Object setStandardCaseTable(Object table) {
        standard = checkTable(table);
        return table;
    }
    /** Return a copy of the case table TABLE. */
    @Defun
    static CharTable copyCaseTable(Object table) {
        CharTable copy = checkTable(table).copy();
        if (copy.extra(0) instanceof CharTable up) copy.setExtra(0, up.copy());
        return copy;
    }
    /** Make UPPER and LOWER the two cases of one letter in TABLE. */
    @Defun
    void setCaseSyntaxPair(Object upper, Object lower, Object table) {
        CharTable down = checkTable(table);
        if (down.extra(0) == NIL) down.setExtra(0, computedTable(Cases::unicodeUpper));
        for (Object letter : List.of(upper, lower)) {
            down.set(toChar(letter), lower);
            ArrayFunctions.aset(down.extra(0), letter, upper);
        }
    }

    private static CharTable checkTable(Object table) {
        if (!caseTableP(table)) throw LispError.wrongType("case-table-p", table);
        return (CharTable) table;
    }
}
