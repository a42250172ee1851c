package stipple.core.mode.fontlock;

import static stipple.core.buffer.syntax.SyntaxTables_Calls.syntaxTable;
import static stipple.core.lisp.builtin.ListFunctions_Calls.append;
import static stipple.core.lisp.builtin.ListFunctions_Calls.member;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Symbol;

/** Works out a buffer's keywords from its mode's defaults and from what the user has added and removed. */
@Feature("font-lock")
public final class FontLockKeywords {
    /** Parsing this many characters takes some tens of milliseconds. */
    private static final long PARSE_LIMIT = 1_000_000;

    private final Lisp lisp;
    private final Lazy<FontLock> fontLock;

    FontLockKeywords(Lisp lisp, Lazy<FontLock> fontLock) {
        this.lisp = lisp;
        this.fontLock = fontLock;
    }

    /** Keeps a leap through a huge buffer from parsing all the text on the way. */
    public static void limitParsing(Lisp lisp) {
        if (!lisp.isTrue(Parsing.LIMIT)) lisp.setLocal(Parsing.LIMIT, PARSE_LIMIT);
    }

    /** Set the buffer's font-lock variables from `font-lock-defaults', unless that has been done. */
    @Defun
    void fontLockSetDefaults() {
        if (lisp.isTrue(FontLockOptions.IS_SET)) return;
        lisp.setLocal(FontLockOptions.IS_SET, T);
        limitParsing(lisp);
        Object defaults = lisp.value(FontLockOptions.DEFAULTS);
        if (defaults != NIL) adopt(defaults);
        Object mode = lisp.value(MajorModes.MAJOR_MODE);
        for (Object addition : toArray(cdr(assq(mode, lisp.value(FontLockOptions.ADDED)))))
            add(car(addition), cdr(addition));
        remove(cdr(assq(mode, lisp.value(FontLockOptions.REMOVED))));
    }

    private void adopt(Object defaults) {
        lisp.setLocal(FontLockOptions.KEYWORDS_ONLY, nth(1, defaults));
        lisp.setLocal(FontLockOptions.CASE_FOLD, nth(2, defaults));
        if (nth(3, defaults) != NIL)
            lisp.setLocal(
                    FontLockOptions.SYNTAX_TABLE, SyntaxChanges.applied(lisp, syntaxTable(lisp), nth(3, defaults)));
        for (Object setting : toArray(cddr(cddr(defaults))))
            if (setting instanceof Cons pair) lisp.setLocal(toSymbol(pair.car).name(), pair.cdr);
        Object level = FontLockKeywords_Calls.fontLockValueInMajorMode(lisp, lisp.value(FontLockOptions.LEVEL));
        Object chosen = FontLockKeywords_Calls.fontLockChooseKeywords(lisp, car(defaults), level);
        lisp.setLocal(FontLockOptions.KEYWORDS, FontLockKeywords_Calls.fontLockEvalKeywords(lisp, chosen));
    }

    /** Return VALUES; or if that is a list of (MODE . VALUE), the VALUE for this major mode or else for t. */
    @Defun
    Object fontLockValueInMajorMode(Object values) {
        if (!(values instanceof Cons)) return values;
        Object own = assq(lisp.value(MajorModes.MAJOR_MODE), values);
        return cdr(own != NIL ? own : assq(T, values));
    }

    /** Return KEYWORDS; or if that is a list of symbols, the one for LEVEL, as in `font-lock-maximum-decoration'. */
    @Defun
    Object fontLockChooseKeywords(Object keywords, Object level) {
        if (!(keywords instanceof Cons levels && levels.car instanceof Symbol)) return keywords;
        long last = length(levels) - 1L;
        return nth(level == NIL ? 0 : level instanceof Long number ? Math.min(number, last) : last, levels);
    }

    /** Return KEYWORDS; or if that is a symbol, the keywords that it gives as a function or a variable. */
    @Defun
    Object fontLockEvalKeywords(Object keywords) {
        if (keywords == NIL || !(keywords instanceof Symbol name)) return keywords;
        return FontLockKeywords_Calls.fontLockEvalKeywords(
                lisp, lisp.isFunction(name) ? lisp.funcall(name) : lisp.value(name.name()));
    }

    /**
     * Highlight KEYWORDS too: in buffers that enter MODE, or in this buffer if MODE is nil. They come first, unless HOW
     * is `set', which replaces the others, or anything else but nil, which puts them last.
     */
    @Defun
    void fontLockAddKeywords(Object mode, Object keywords, @Opt Object how) {
        if (mode == NIL) {
            FontLockKeywords_Calls.fontLockSetDefaults(lisp);
            add(keywords, how);
            fontLock.get().keywordsChanged();
            return;
        }
        Cons additions = entryFor(mode, FontLockOptions.ADDED);
        Object addition = list(cons(keywords, how));
        additions.cdr = isSymbol(how, "set") ? addition : append(lisp, without(additions.cdr, addition), addition);
        Cons removals = entryFor(mode, FontLockOptions.REMOVED);
        removals.cdr = without(removals.cdr, keywords);
    }

    /** Stop highlighting KEYWORDS: in buffers that enter MODE, or in this buffer if MODE is nil. */
    @Defun
    void fontLockRemoveKeywords(Object mode, Object keywords) {
        if (mode == NIL) {
            FontLockKeywords_Calls.fontLockSetDefaults(lisp);
            remove(keywords);
            fontLock.get().keywordsChanged();
            return;
        }
        Cons removals = entryFor(mode, FontLockOptions.REMOVED);
        removals.cdr = append(lisp, keywords, without(removals.cdr, keywords));
    }

    private void add(Object keywords, Object how) {
        Object others = isSymbol(how, "set") ? NIL : without(lisp.value(FontLockOptions.KEYWORDS), keywords);
        lisp.setLocal(
                FontLockOptions.KEYWORDS,
                how == NIL ? listOf(toList(keywords), others) : listOf(toList(others), keywords));
    }

    private void remove(Object keywords) {
        if (keywords != NIL)
            lisp.setLocal(FontLockOptions.KEYWORDS, without(lisp.value(FontLockOptions.KEYWORDS), keywords));
    }

    private Object without(Object items, Object unwanted) {
        List<Object> kept = new ArrayList<>();
        for (Object item : toArray(items)) if (member(lisp, item, unwanted) == NIL) kept.add(item);
        return listOf(kept);
    }

    private Cons entryFor(Object mode, String alist) {
        if (assq(mode, lisp.value(alist)) instanceof Cons known) return known;
        Cons entry = cons(mode, NIL);
        lisp.set(alist, cons(entry, lisp.value(alist)));
        return entry;
    }
}
