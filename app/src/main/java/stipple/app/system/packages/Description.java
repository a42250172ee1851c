package stipple.app.system.packages;

import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.record;
import static stipple.core.lisp.runtime.Calling_Calls.typeOf;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.nthcdr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** One version of a package, in an archive or in a folder. Lisp sees it as a `package-desc'. */
record Description(
        String name,
        Version version,
        String summary,
        Map<String, Version> needs,
        Object kind,
        @Nullable String archive,
        @Nullable String folder,
        Object extras) {
    static final Comparator<Description> NEWEST_FIRST =
            Comparator.comparing(Description::version).reversed();

    /** Names become file names and parts of addresses. */
    static String checkedName(String name) {
        if (name.isEmpty()
                || !Character.isLetterOrDigit(name.charAt(0))
                || !name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "-_+.@=".indexOf(c) >= 0))
            throw LispError.error("‘" + name + "’ cannot be the name of a package or an archive");
        return name;
    }

    /** The first form of a text, which is only data. */
    static Object read(Lisp lisp, String text) {
        LispString source = LispString.of(text);
        return new LispReader(lisp, source, 0, source.size()).plainDataOnly().read();
    }

    /** From the text of NAME-pkg.el, which is never evaluated. */
    static Description defined(Lisp lisp, String text, @Nullable String folder) {
        Object form = read(lisp, text);
        if (!isForm(form, "define-package")) throw LispError.error("The package's description lacks define-package");
        List<Object> extras = new ArrayList<>();
        for (Object rest : cells(nthcdr(5, form)))
            if (car(rest) instanceof Symbol key && symbolName(key).startsWith(":"))
                extras.add(cons(key, unquoted(cadr(rest))));
        return new Description(
                checkedName(toText(nth(1, form))),
                Version.of(lisp, nth(2, form)),
                nth(3, form) instanceof LispString summary ? summary.toString() : "",
                needs(lisp, unquoted(nth(4, form))),
                NIL,
                null,
                folder,
                listOf(extras));
    }

    private static Object unquoted(Object form) {
        return isForm(form, "quote") ? cadr(form) : form;
    }

    static Map<String, Version> needs(Lisp lisp, Object requirements) {
        Map<String, Version> needs = new LinkedHashMap<>();
        for (Object need : toList(requirements))
            needs.put(symbolName(car(listed(need))), Version.of(lisp, cadr(listed(need))));
        return needs;
    }

    static Description of(Lisp lisp, Object desc) {
        if (!isSymbol(toLisp(typeOf(lisp, desc)), "package-desc")) throw LispError.wrongType("package-desc", desc);
        return new Description(
                checkedName(symbolName(slot(lisp, desc, 1))),
                Version.of(lisp, slot(lisp, desc, 2)),
                toText(slot(lisp, desc, 3)),
                needs(lisp, slot(lisp, desc, 4)),
                slot(lisp, desc, 5),
                slot(lisp, desc, 6) instanceof LispString archive ? archive.toString() : null,
                slot(lisp, desc, 7) instanceof LispString folder ? folder.toString() : null,
                slot(lisp, desc, 8));
    }

    private static Object slot(Lisp lisp, Object desc, long index) {
        return toLisp(aref(lisp, desc, index));
    }

    Object toDesc(Lisp lisp) {
        List<Object> requirements = new ArrayList<>();
        needs.forEach((other, least) -> requirements.add(list(lisp.intern(other), listOf(least.parts()))));
        return toLisp(record(
                lisp,
                lisp.intern("package-desc"),
                lisp.intern(name),
                listOf(version.parts()),
                LispString.of(summary),
                listOf(requirements),
                kind,
                toLisp(archive),
                toLisp(folder),
                extras,
                NIL));
    }

    /** Those of one package in an alist such as `package-alist'. */
    static List<Description> named(Lisp lisp, String variable, String name) {
        return toList(cdr(assq(lisp.intern(name), lisp.value(variable)))).stream()
                .map(desc -> of(lisp, desc))
                .toList();
    }

    static List<String> names(Lisp lisp, String variable) {
        return toList(lisp.value(variable)).stream()
                .map(entry -> symbolName(car(entry)))
                .toList();
    }

    /** Sets the variable to an alist by name, in which each package's versions keep their order. */
    static void publish(Lisp lisp, String variable, List<Description> all) {
        Map<String, List<Object>> byName = new TreeMap<>();
        for (Description each : all)
            byName.computeIfAbsent(each.name, unused -> new ArrayList<>()).add(each.toDesc(lisp));
        List<Object> entries = new ArrayList<>();
        byName.forEach((name, descs) -> entries.add(cons(lisp.intern(name), listOf(descs))));
        lisp.set(variable, listOf(entries));
    }

    String fullName() {
        return name + "-" + version;
    }
}
