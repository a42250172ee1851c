package stipple.core.file.coding;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;

/** The coding systems that the user prefers for files that do not name their own. */
public final class PreferredCodings {
    /**
     * Coding systems by file name, as (REGEXP . CODING) or (REGEXP FOR-READING . FOR-WRITING). CODING may be a function
     * of the list (OPERATION FILE) that returns either.
     */
    @Defvar
    public static final String BY_NAME = "file-coding-system-alist";

    /** Each row is a language environment and its coding systems. The first is that of new files. */
    private static final String ENVIRONMENTS = """
            english utf-8
            japanese utf-8 euc-jp shift_jis
            korean euc-kr
            chinese-gb gb2312 gbk
            russian koi8-r
            ukrainian koi8-u
            bulgarian windows-1251
            cyrillic-iso iso-8859-5
            greek iso-8859-7
            hebrew iso-8859-8
            turkish latin-5
            thai tis-620
            german latin-1
            french latin-1
            spanish latin-1
            italian latin-1
            dutch latin-1
            czech latin-2
            polish latin-2
            slovak latin-2
            """;

    /** The input method that goes with a language environment. */
    private static final Map<String, String> INPUT_METHODS = Map.of(
            "latin-1",
            "latin-1-prefix",
            "latin-2",
            "latin-2-prefix",
            "latin-9",
            "latin-9-prefix",
            "german",
            "german-postfix",
            "french",
            "latin-1-prefix",
            "spanish",
            "spanish-postfix",
            "greek",
            "greek",
            "russian",
            "russian-computer",
            "ukrainian",
            "ukrainian-computer");

    private final Lisp lisp;
    private final CodingSystems codings;
    private final List<Coding> characterSets = new ArrayList<>();

    PreferredCodings(Lisp lisp, CodingSystems codings) {
        this.lisp = lisp;
        this.codings = codings;
    }

    /** What to try, in this order, for a file that is not UTF-8. */
    public List<Coding> characterSets() {
        return List.copyOf(characterSets);
    }

    /** Make CODING the coding system of new files, and the first to try for files that are not UTF-8. */
    @Command("zPrefer coding system: ")
    void preferCodingSystem(Object coding) {
        PreferredCodings_Calls.setDefaultCodingSystems(lisp, coding);
        tryFirst(CodingSystems.of(coding));
    }

    /** Make CODING the coding system of new files. */
    @Command("zCoding system for new files: ")
    void setDefaultCodingSystems(Object coding) {
        lisp.variables().setDefault(lisp.intern(CodingSystems.BUFFER_CODING), codings.symbol(CodingSystems.of(coding)));
    }

    /** Prefer the coding systems and the input method of the language environment NAME, such as "UTF-8", "Latin-1" or "Japanese". */
    @Command(value = "sSet language environment: ", keys = "C-x RET l")
    void setLanguageEnvironment(Object name) {
        String wanted = name.toString().toLowerCase(Locale.ROOT);
        List<String> names = List.of(wanted);
        for (String row : ENVIRONMENTS.lines().toList())
            if (row.startsWith(wanted + " "))
                names = List.of(row.substring(wanted.length() + 1).split(" "));
        if (!CodingSystems.codingSystemP(lisp.intern(names.get(0) + "-unix")))
            throw LispError.error("Language environment not defined: " + name);
        if (INPUT_METHODS.containsKey(wanted)) lisp.set("default-input-method", INPUT_METHODS.get(wanted));
        characterSets.clear();
        for (int i = names.size() - 1; i >= 0; i--) tryFirst(CodingSystems.of(lisp.intern(names.get(i))));
        PreferredCodings_Calls.setDefaultCodingSystems(lisp, lisp.intern(names.get(0) + "-unix"));
    }

    /** Use CODING for each name that matches REGEXP. TARGET says of what: `file' or `process'. */
    @Defun
    void modifyCodingSystemAlist(Symbol target, LispString regexp, Object coding) {
        if (!List.of("file", "process").contains(target.name()))
            throw LispError.error("Invalid target type: " + target);
        Object value = coding instanceof Cons || isFunction(coding) ? coding : cons(coding, coding);
        if (!isFunction(value)) {
            CodingSystems.of(car(value));
            CodingSystems.of(cdr(value));
        }
        String variable = target + "-coding-system-alist";
        if (assoc(lisp, regexp, lisp.value(variable)) instanceof Cons entry) entry.cdr = value;
        else lisp.set(variable, cons(cons(regexp, value), lisp.value(variable)));
    }

    /** The coding system that `file-coding-system-alist' has for reading or for writing the file; else undecided. */
    public Coding byName(String file, boolean writing) {
        for (Object entry : toArray(lisp.value(BY_NAME))) {
            try (Restore exactCase = lisp.bind("case-fold-search", NIL)) {
                if (stringMatchP(lisp, toText(car(entry)), file) == null) continue;
            }
            Object found = cdr(entry);
            if (isFunction(found))
                found = lisp.funcall(found, list(lisp.intern(writing ? "write-region" : "insert-file-contents"), file));
            if (found instanceof Cons pair) found = writing ? pair.cdr : pair.car;
            return found == NIL ? Coding.UNDECIDED : CodingSystems.of(found);
        }
        return Coding.UNDECIDED;
    }

    private boolean isFunction(Object value) {
        return !CodingSystems.codingSystemP(value) && lisp.isFunction(value);
    }

    private void tryFirst(Coding coding) {
        if (coding.family() != Coding.Family.CHARSET) return;
        characterSets.removeIf(other -> other.base().equals(coding.base()));
        characterSets.add(0, coding);
    }
}
