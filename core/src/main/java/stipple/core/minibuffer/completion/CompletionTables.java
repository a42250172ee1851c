package stipple.core.minibuffer.completion;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.mapatoms;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;
import static stipple.core.window.WindowSelection_Calls.minibufferSelectedWindow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Completion tables: lists, association lists, hash tables, obarrays and functions. */
@Feature("minibuffer")
public final class CompletionTables {
    /** Non-nil makes completion ignore the case of letters. */
    @Defvar
    public static final String IGNORE_CASE = "completion-ignore-case";
    /** Regexps that every completion must match. */
    @Defvar
    static final String REGEXPS = "completion-regexp-list";

    private final Lisp lisp;
    private final Buffers buffers;

    CompletionTables(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    private boolean isFunction(Object table) {
        return table instanceof Procedure
                || (table != NIL && table instanceof Symbol)
                || (table instanceof Cons && lisp.isFunction(table));
    }

    /** Return the completions of STRING in TABLE that satisfy PREDICATE. With HIDE-SPACES, an empty STRING has none that start with a space. */
    @Defun
    public List<Object> allCompletions(LispString string, Object table, @Opt Object predicate, Object hideSpaces) {
        if (isFunction(table)) return toList(lisp.funcall(table, string, predicate, T));
        List<Object> found = new ArrayList<>();
        String prefix = string.toString();
        boolean fold = lisp.isTrue(IGNORE_CASE);
        Object[] regexps = toArray(lisp.value(REGEXPS));
        forEach(table, (key, arguments) -> {
            Object name = key instanceof Symbol symbol ? LispString.of(symbol.name()) : key;
            if (name instanceof LispString
                    && name.toString().regionMatches(fold, 0, prefix, 0, prefix.length())
                    && !(hideSpaces != NIL
                            && prefix.isEmpty()
                            && name.toString().startsWith(" "))
                    && matchesAll(name, regexps)
                    && (predicate == NIL || lisp.funcall(predicate, arguments) != NIL)) found.add(name);
        });
        return found;
    }

    /** Hands over each key, with the arguments that a predicate gets for it. */
    private void forEach(Object table, BiConsumer<Object, Object[]> action) {
        if (table instanceof HashTable hashed) {
            hashed.forEach((key, value) -> action.accept(key, new Object[] {key, value}));
        } else if (table == NIL || table instanceof Cons) {
            for (Object element : toArray(table))
                action.accept(element instanceof Cons pair ? pair.car : element, new Object[] {element});
        } else {
            mapatoms(
                    lisp,
                    new JavaFunction("all-completions", symbol -> {
                        action.accept(symbol[0], symbol);
                        return NIL;
                    }),
                    table);
        }
    }

    private boolean matchesAll(Object name, Object[] regexps) {
        for (Object regexp : regexps) {
            try (Restore folding = lisp.bind("case-fold-search", lisp.value(IGNORE_CASE))) {
                if (stringMatchP(lisp, toText(regexp), name) == null) return false;
            }
        }
        return true;
    }

    /**
     * Return the longest start that the completions of STRING in TABLE share; t if STRING is the only one, and nil if
     * there is none. Only those that satisfy PREDICATE count.
     */
    @Defun
    public Object tryCompletion(LispString string, Object table, @Opt Object predicate) {
        if (isFunction(table)) return lisp.funcall(table, string, predicate, NIL);
        Set<String> names = new LinkedHashSet<>();
        for (Object name : CompletionTables_Calls.allCompletions(lisp, string, table, predicate))
            names.add(name.toString());
        if (names.isEmpty()) return NIL;
        String typed = string.toString();
        if (names.equals(Set.of(typed))) return T;
        int length = commonPrefix(List.copyOf(names), lisp.isTrue(IGNORE_CASE)).length();
        // Where case is ignored, the spelling comes from a whole name if one fits, and else from one spelt as typed.
        String model = Collections.max(
                names,
                Comparator.comparingInt(name -> (name.length() == length ? 2 : 0) + (name.startsWith(typed) ? 1 : 0)));
        return length == typed.length() && model.length() > length ? string : LispString.of(model.substring(0, length));
    }

    public static String commonPrefix(List<String> texts, boolean ignoreCase) {
        String first = texts.get(0);
        int length = first.length();
        for (String text : texts) {
            int same = 0;
            while (same < length && text.regionMatches(ignoreCase, same, first, same, 1)) same++;
            length = same;
        }
        return first.substring(
                0, length > 0 && Character.isHighSurrogate(first.charAt(length - 1)) ? length - 1 : length);
    }

    /** Return non-nil if STRING is in TABLE and satisfies PREDICATE. */
    @Defun
    public Object testCompletion(LispString string, Object table, @Opt Object predicate) {
        if (isFunction(table)) return lisp.funcall(table, string, predicate, lisp.intern("lambda"));
        Object candidates = table;
        if (table == lisp.value("obarray") && !lisp.isTrue(IGNORE_CASE)) {
            Object symbol = toLisp(internSoft(lisp, string));
            candidates = symbol == NIL ? NIL : list(symbol);
        }
        for (Object name : CompletionTables_Calls.allCompletions(lisp, string, candidates, predicate))
            if (toLispString(name).length() == string.length()) return T;
        return NIL;
    }

    /** Do what a function that serves as a table is asked to by ACTION, using TABLE, STRING and PREDICATE. */
    @Defun
    public Object completeWithAction(Object action, Object table, LispString string, Object predicate) {
        if (isFunction(table)) return lisp.funcall(table, string, predicate, action);
        if (isForm(action, "boundaries") || isSymbol(action, "metadata")) return NIL;
        if (action == NIL) return CompletionTables_Calls.tryCompletion(lisp, string, table, predicate);
        return action == T
                ? listOf(CompletionTables_Calls.allCompletions(lisp, string, table, predicate))
                : CompletionTables_Calls.testCompletion(lisp, string, table, predicate);
    }

    /** Return (START . END): where in STRING, and in the SUFFIX after it, lies the part that TABLE completes. */
    @Defun
    public Cons completionBoundaries(LispString string, Object table, Object predicate, LispString suffix) {
        Object answer = isFunction(table)
                ? lisp.funcall(table, string, predicate, new Cons(lisp.intern("boundaries"), suffix))
                : NIL;
        Object bounds = isForm(answer, "boundaries") ? cdr(answer) : NIL;
        return cons(car(bounds) == NIL ? 0 : car(bounds), cdr(bounds) == NIL ? suffix.length() : cdr(bounds));
    }

    /** Return what TABLE says of itself for STRING and PREDICATE, as (metadata . ALIST). */
    @Defun
    public Object completionMetadata(LispString string, Object table, Object predicate) {
        Object answer = isFunction(table) ? lisp.funcall(table, string, predicate, lisp.intern("metadata")) : NIL;
        return isForm(answer, "metadata") ? answer : list(lisp.intern("metadata"));
    }

    /** Return the value of PROPERTY in METADATA. */
    @Defun
    public static Object completionMetadataGet(Object metadata, Object property) {
        return cdr(assq(property, metadata));
    }

    /** Return a table whose completions FUNCTION computes from the text typed. With SWITCH-BUFFER, it is called in the buffer from which the minibuffer was entered. */
    @Defun
    Object completionTableDynamic(Object function, @Opt boolean switchBuffer) {
        return new JavaFunction(
                "dynamic-table",
                call -> isForm(call[2], "boundaries") || isSymbol(call[2], "metadata")
                        ? NIL
                        : CompletionTables_Calls.completeWithAction(
                                lisp,
                                call[2],
                                compute(function, call[0], switchBuffer),
                                toLispString(call[0]),
                                call[1]));
    }

    private Object compute(Object function, Object typed, boolean inCallersBuffer) {
        Object window = inCallersBuffer ? toLisp(minibufferSelectedWindow(lisp)) : NIL;
        if (window == NIL) return lisp.funcall(function, typed);
        try (Restore caller = buffers.select(buffers.resolve(toLisp(windowBuffer(lisp, window))))) {
            return lisp.funcall(function, typed);
        }
    }

    /** Return a table like TABLE that ignores case, or with KEEP-CASE heeds it. */
    @Defun
    Object completionTableCaseFold(Object table, @Opt boolean keepCase) {
        return new JavaFunction("case-folding-table", call -> {
            try (Restore folding = lisp.bind(IGNORE_CASE, !keepCase)) {
                return CompletionTables_Calls.completeWithAction(lisp, call[2], table, toLispString(call[0]), call[1]);
            }
        });
    }

    /** Return a table with the completions of the first of TABLES that has any. */
    @Defun
    Object completionTableInTurn(Object... tables) {
        return new JavaFunction("tables-in-turn", call -> {
            Object answer = NIL;
            for (int i = 0; answer == NIL && i < tables.length; i++)
                answer = CompletionTables_Calls.completeWithAction(
                        lisp, call[2], tables[i], toLispString(call[0]), call[1]);
            return answer;
        });
    }

    /** Return a table with the completions of all of TABLES. */
    @Defun
    Object completionTableMerge(Object... tables) {
        return new JavaFunction("merged-tables", call -> {
            List<Object> all = new ArrayList<>();
            for (Object table : tables)
                all.addAll(CompletionTables_Calls.allCompletions(lisp, toLispString(call[0]), table, call[1]));
            return CompletionTables_Calls.completeWithAction(lisp, call[2], listOf(all), toLispString(call[0]), NIL);
        });
    }

    /** A table like this one that also answers the question for metadata with the association list. */
    public Object withMetadata(Object table, Object alist) {
        return new JavaFunction(
                "described-table",
                call -> isSymbol(call[2], "metadata")
                        ? new Cons(call[2], alist)
                        : CompletionTables_Calls.completeWithAction(
                                lisp, call[2], table, toLispString(call[0]), call[1]));
    }
}
