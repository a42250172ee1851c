package stipple.core.lisp.library;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Remembers which file defined what. The entries of built-in libraries are made only if `load-history' is read. */
final class LoadHistory {
    /** What the file being loaded has defined so far, newest first, in the form of `load-history'. */
    @Defvar
    static final String CURRENT = "current-load-list";

    private static final String HISTORY = "load-history";

    private final Lisp lisp;
    private final BuiltInLibraries builtIn;
    /** The entries of users' files, until the variable has them. */
    private Object unread = NIL;

    LoadHistory(Lisp lisp, BuiltInLibraries builtIn) {
        this.lisp = lisp;
        this.builtIn = builtIn;
    }

    /**
     * The loaded libraries, newest first, each as (FILE ITEMS...). An item is a variable, or (TYPE . NAME) where TYPE is
     * `defun', `autoload', `defface', `require' or `provide'.
     */
    @Defvar
    Object loadHistory() {
        List<String> libraries = new ArrayList<>();
        for (Object feature : toArray(lisp.value(Features.FEATURES))) {
            boolean isOwn = fileWith(unread, "provide", feature) == null;
            if (isOwn && builtIn.isProvided(symbolName(feature))) libraries.add(symbolName(feature));
        }
        List<Object> entries = toList(unread);
        entries.addAll(entriesOf(libraries));
        return listOf(entries);
    }

    /**
     * Return the file that defined SYMBOL, or that is to autoload it; nil if it is part of no library. TYPE is `defun',
     * `defvar', `defface', another type of item in `load-history', or nil for any.
     */
    @Defun
    @Nullable
    Object symbolFile(Symbol symbol, @Opt Object type) {
        List<String> types = type == NIL ? List.of("defun", "defvar", "defface") : List.of(symbolName(type));
        if (types.contains("defun") && isForm(symbol.function(), "autoload")) return cadr(symbol.function());
        for (String each : types) {
            Object file = fileWith(entries(), each, symbol);
            if (file != null) return file;
            Declaration declared = builtIn.declarationOf(symbol.name(), each);
            if (declared != null && !declared.library().isEmpty()) return Declaration.fileOf(declared.library());
        }
        return type == NIL ? fileWith(entries(), null, symbol) : null;
    }

    /** Adds an item to the entry of the file being loaded. */
    void note(String type, Symbol name) {
        Object items = lisp.value(CURRENT);
        if (items instanceof Cons) lisp.set(CURRENT, cons(item(type, name), items));
    }

    /** Files what the load that is ending defined, in place of what an earlier load of the file did. */
    void record(String file) {
        List<Object> items = toList(lisp.value(CURRENT));
        Collections.reverse(items);
        List<Object> entries = toList(entries());
        entries.removeIf(entry -> car(entry).toString().equals(file));
        store(cons(listOf(items), listOf(entries)));
    }

    void recordBuiltIn(String library) {
        if (isRead()) store(cons(entriesOf(List.of(library)).get(0), entries()));
    }

    List<String> files() {
        List<String> files = new ArrayList<>();
        for (Object entry : toArray(entries())) files.add(car(entry).toString());
        return files;
    }

    private List<Object> entriesOf(List<String> libraries) {
        Map<String, List<Object>> items = new LinkedHashMap<>();
        for (String library : libraries) items.put(library, new ArrayList<>());
        for (Declaration declaration : lisp.declarations().all()) {
            List<Object> own = items.get(declaration.library());
            String type = own == null ? null : BuiltInLibraries.typeOf(declaration);
            if (own != null && type != null) own.add(item(type, lisp.intern(BuiltInLibraries.definedBy(declaration))));
        }
        List<Object> entries = new ArrayList<>();
        items.forEach((library, own) -> {
            own.add(item("provide", lisp.intern(library)));
            entries.add(cons(LispString.of(Declaration.fileOf(library)), listOf(own)));
        });
        return entries;
    }

    private Object item(String type, Symbol name) {
        return type.equals("defvar") ? name : cons(lisp.intern(type), name);
    }

    /** The newest of the users' files with such an item. A null type is any but `require'. */
    private static @Nullable Object fileWith(Object entries, @Nullable String type, Object name) {
        for (Object entry : toArray(entries)) {
            if (BuiltInLibraries.isBuiltInFile(car(entry).toString())) continue;
            for (Object item : toArray(cdr(entry))) {
                if ((item instanceof Cons typed ? typed.cdr : item) != name) continue;
                String found = item instanceof Cons typed ? typed.car.toString() : "defvar";
                if (type == null ? !found.equals("require") : found.equals(type)) return car(entry);
            }
        }
        return null;
    }

    private boolean isRead() {
        return lisp.intern(HISTORY).pendingValue == null;
    }

    private Object entries() {
        return isRead() ? lisp.value(HISTORY) : unread;
    }

    private void store(Object entries) {
        if (isRead()) lisp.set(HISTORY, entries);
        else unread = entries;
    }
}
