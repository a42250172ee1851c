package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** Category tables, which put each character in any number of categories named by printable ASCII characters. */
final class Categories {
    /** The buffer's category table, or nil for the standard one. */
    @Defvar(local = true)
    static final String TABLE = "internal--category-table";

    private static final int SET_SIZE = 128;
    private static final List<String> STANDARD = List.of(
            ".Base",
            "^Combining",
            "|Line breakable",
            "LLeft to right",
            "RRight to left",
            "aASCII",
            "lLatin",
            "rRoman",
            "gGreek",
            "yCyrillic",
            "CHan",
            "HHiragana",
            "KKatakana",
            "cChinese",
            "jJapanese",
            "hKorean",
            "wHebrew",
            "bArabic",
            "tThai",
            "oLao",
            "qTibetan",
            "eEthiopic",
            "iIndian");

    private final Lisp lisp;
    private final CharTable standard;

    Categories(Lisp lisp) {
        this.lisp = lisp;
        standard = makeCategoryTable();
        Map<String, BoolVector> sets = new HashMap<>();
        standard.setComputed(c -> sets.computeIfAbsent(Scripts.categories(c), Categories::makeCategorySet));
        for (String entry : STANDARD) descriptions(standard)[entry.charAt(0)] = LispString.of(entry.substring(1));
    }

    boolean has(int c, int category) {
        return categoryTable().get(c) instanceof BoolVector set && set.bits().get(category);
    }

    /** Return t if OBJECT is a category table. */
    @Defun
    static boolean categoryTableP(Object object) {
        return object instanceof CharTable table && isSymbol(table.subtype(), "category-table");
    }

    /** Return the current buffer's category table. */
    @Defun
    @Primitive
    CharTable categoryTable() {
        return lisp.value(TABLE) instanceof CharTable table ? table : standard;
    }

    /** Return the category table of new buffers. */
    @Defun
    CharTable standardCategoryTable() {
        return standard;
    }

    /** Return a category table with no categories. */
    @Defun
    @Primitive
    CharTable makeCategoryTable() {
        CharTable table = new CharTable(lisp.intern("category-table"), NIL, 1);
        table.setDefault(makeCategorySet(""));
        Object[] descriptions = new Object[SET_SIZE];
        Arrays.fill(descriptions, NIL);
        table.setExtra(0, new LispVector(descriptions));
        return table;
    }

    /** Return a copy of TABLE, or of the standard category table. */
    @Defun
    CharTable copyCategoryTable(@Opt Object table) {
        CharTable copy = (table == NIL ? standard : checked(table)).copy();
        copy.setExtra(0, new LispVector(descriptions(copy).clone()));
        return copy;
    }

    /** Make TABLE the current buffer's category table. */
    @Defun
    Object setCategoryTable(Object table) {
        lisp.setLocal(TABLE, checked(table));
        return table;
    }

    /** Define CATEGORY in TABLE, or in the buffer's table, with the given DESCRIPTION. */
    @Defun
    void defineCategory(Object category, LispString description, @Opt Object table) {
        if (categoryDocstring(category, table) != NIL)
            throw LispError.error("Category ‘" + (char) letter(category) + "’ is already defined");
        descriptions(checked(table))[letter(category)] = description;
    }

    /** Return the description of CATEGORY in TABLE, or in the buffer's table. */
    @Defun
    @Primitive
    Object categoryDocstring(Object category, @Opt Object table) {
        return descriptions(checked(table))[letter(category)];
    }

    /** Return a category that TABLE, or the buffer's table, has not defined; or nil. */
    @Defun
    Object getUnusedCategory(@Opt Object table) {
        for (long category = ' '; category <= '~'; category++)
            if (categoryDocstring(category, table) == NIL) return category;
        return NIL;
    }

    /** Return the set of categories that CHARACTER is in. */
    @Defun
    Object charCategorySet(Object character) {
        return categoryTable().get(toChar(character));
    }

    /** Return the set of the categories in the string LETTERS. */
    @Defun
    static BoolVector makeCategorySet(String letters) {
        BitSet bits = new BitSet();
        for (int i = 0; i < letters.length(); i++) bits.set(letter((long) letters.charAt(i)));
        return new BoolVector(SET_SIZE, bits);
    }

    /** Return the categories in SET as a string. */
    @Defun
    static String categorySetMnemonics(BoolVector set) {
        StringBuilder letters = new StringBuilder();
        for (char category = ' '; category <= '~'; category++) if (set.bits().get(category)) letters.append(category);
        return letters.toString();
    }

    /** Add CHARACTERS, one or a range (FIRST . LAST), to CATEGORY in TABLE; with RESET, take them out of it. */
    @Defun
    void modifyCategoryEntry(Object characters, Object category, @Opt Object table, boolean reset) {
        if (categoryDocstring(category, table) == NIL)
            throw LispError.error("Undefined category: " + (char) letter(category));
        CharTable target = checked(table);
        Map<Object, BoolVector> changed = new HashMap<>();
        int last = toChar(characters instanceof Cons range ? range.cdr : characters);
        for (int c = toChar(characters instanceof Cons range ? range.car : characters); c <= last; c++) {
            BoolVector set = changed.computeIfAbsent(
                    target.get(c),
                    old -> as(BoolVector.class, "categorysetp", old).copy());
            set.bits().set(letter(category), !reset);
            target.set(c, set);
        }
    }

    private CharTable checked(Object table) {
        if (table == NIL) return categoryTable();
        if (!categoryTableP(table)) throw LispError.wrongType("category-table-p", table);
        return (CharTable) table;
    }

    private static Object[] descriptions(CharTable table) {
        return as(LispVector.class, "vectorp", table.extra(0)).items;
    }

    private static int letter(Object category) {
        if (category instanceof Long c && c >= ' ' && c <= '~') return c.intValue();
        throw LispError.wrongType("categoryp", category);
    }
}
