package stipple.app.writing.input;

import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.InputMethodState;

/** The input methods that there are: ours, and those that Lisp defines. */
@Feature("quail")
@Provides
final class Catalogue {
    private static final String BEFORE = "Type the accent and then the letter. An accent and a space give the accent.";
    private static final String AFTER = "Type the letter and then the accent. The accent twice gives both as typed.";
    private static final String PLACES = "The keys give what they would on a keyboard of that language.";

    private final Lisp lisp;
    private final Map<String, InputMethod> methods = new LinkedHashMap<>();
    private @Nullable InputMethod beingDefined;

    Catalogue(Lisp lisp) {
        this.lisp = lisp;
        add("latin-prefix", "Latin", "L>", BEFORE, LatinRules::allPrefix);
        add("latin-postfix", "Latin", "L<", AFTER, LatinRules::allPostfix);
        add("latin-1-prefix", "Latin-1", "1>", BEFORE, LatinRules::westernPrefix);
        add("latin-1-postfix", "Latin-1", "1<", AFTER, LatinRules::westernPostfix);
        add("latin-2-prefix", "Latin-2", "2>", BEFORE, LatinRules::centralPrefix);
        add("latin-2-postfix", "Latin-2", "2<", AFTER, LatinRules::centralPostfix);
        add("latin-9-prefix", "Latin-9", "0>", BEFORE, LatinRules::euroPrefix);
        add("french-prefix", "French", "FR>", BEFORE, LatinRules::frenchPrefix);
        add("french-postfix", "French", "FR<", AFTER, LatinRules::frenchPostfix);
        add("spanish-prefix", "Spanish", "ES>", BEFORE, LatinRules::spanishPrefix);
        add("spanish-postfix", "Spanish", "ES<", AFTER, LatinRules::spanishPostfix);
        add("portuguese-prefix", "Portuguese", "PT>", BEFORE, LatinRules::portuguesePrefix);
        add("german", "German", "DE@", PLACES, LatinRules::germanKeyboard);
        add("german-prefix", "German", "DE>", BEFORE, LatinRules::germanPrefix);
        add(
                "german-postfix",
                "German",
                "DE<",
                "Type ae, oe, ue and sz. The last letter twice gives them as typed.",
                LatinRules::germanPostfix);
        add("russian-computer", "Russian", "RU", PLACES, AlphabetRules::russianKeyboard);
        add("ukrainian-computer", "Ukrainian", "UK", PLACES, AlphabetRules::ukrainianKeyboard);
        add(
                "cyrillic-translit",
                "Cyrillic",
                "Жt",
                "Spell Cyrillic by its sounds: zh, ch, sh, ya.",
                AlphabetRules::cyrillicBySound);
        add(
                "greek",
                "Greek",
                "Ω",
                "A Greek keyboard. A semicolon before a vowel is its accent.",
                AlphabetRules::greekPrefix);
        add(
                "greek-postfix",
                "Greek",
                "Ψ",
                "A Greek keyboard. A semicolon after a vowel is its accent.",
                AlphabetRules::greekPostfix);
        add("TeX", "UTF-8", "\\", "Type a sign's name in TeX, or ^ or _ before a character.", TexRules::all);
    }

    private InputMethod add(String name, String language, String title, String description, Supplier<Rules> rules) {
        InputMethod method = new InputMethod(name, language, title, description, rules);
        methods.put(name, method);
        return method;
    }

    InputMethod named(String name) {
        InputMethod method = methods.get(name);
        if (method == null) throw LispError.error("Unrecognized input method: " + name);
        return method;
    }

    private Object entryOf(InputMethod method) {
        return list(method.name, method.language, lisp.intern("quail-use-package"), method.title, method.description);
    }

    /**
     * The input methods, as (NAME LANGUAGE FUNCTION TITLE DESCRIPTION ARGUMENT...). To turn one on, FUNCTION is called
     * with NAME and the ARGUMENTs.
     */
    @Defvar
    Object inputMethodAlist() {
        return listOf(methods.values().stream().map(this::entryOf).toList());
    }

    /** Add the input method NAME for LANGUAGE to `input-method-alist', where DETAILS follow those two. */
    @Defun
    void registerInputMethod(Object name, Object language, Object... details) {
        Object rest = cons(LispString.of(language.toString()), listOf(List.of(details)));
        Object known = lisp.value(InputMethods.ALIST);
        if (assoc(lisp, name.toString(), known) instanceof Cons entry) entry.cdr = rest;
        else lisp.set(InputMethods.ALIST, cons(cons(name.toString(), rest), known));
    }

    /**
     * Begin the input method NAME for LANGUAGE, with TITLE in the mode line and DESCRIPTION as its help.
     * `quail-define-rules' and `quail-defrule' then give its rules.
     */
    @Defun
    void quailDefinePackage(
            String name,
            String language,
            String title,
            @Opt Object unusedGuidance,
            @Nullable String description,
            Object... unusedManners) {
        beingDefined = add(name, language, title, description == null ? "" : description, Rules::new);
        Catalogue_Calls.registerInputMethod(lisp, name, language, toArray(cddr(entryOf(beingDefined))));
    }

    /** Add RULES, each (KEYS TRANSLATION), as `quail-defrule' does. The first may be a list of options. */
    @Defmacro(properties = "lisp-indent-function 0")
    Object quailDefineRules(Object... rules) {
        List<Object> calls = new ArrayList<>();
        for (Object rule : rules)
            if (!(car(rule) instanceof Cons))
                calls.add(list(lisp.intern("quail-defrule"), car(rule), list(lisp.intern("quote"), cadr(rule))));
        return cons(lisp.intern("progn"), listOf(calls));
    }

    /**
     * Let KEYS give TRANSLATION in the input method NAME, or in the one that is being defined or used. TRANSLATION is a
     * character, or a vector whose first element is the text; of a string, the first character counts.
     */
    @Defun
    void quailDefrule(String keys, Object translation, @Opt @Nullable String name) {
        Object text = translation;
        if (translation instanceof LispVector choices && choices.items.length > 0) text = choices.items[0];
        else if (translation instanceof LispString choices && choices.length() > 0) text = choices.substring(0, 1);
        InputMethod method = name != null ? named(name) : beingDefined;
        if (method == null) throw LispError.error("No input method is being defined");
        if (keys.isEmpty()) throw LispError.error("A rule needs at least one key");
        method.rules()
                .add(
                        keys,
                        text instanceof Long ? LispString.ofChar(toChar(text)).toString() : toText(text));
    }

    /** Translate this buffer's keys by the rules of the input method NAME. LIBRARIES are loaded if it is not defined yet. */
    @Defun
    void quailUsePackage(String name, Object... libraries) {
        for (Object library : libraries) if (!methods.containsKey(name)) load(lisp, toText(library), false, true);
        beingDefined = named(name);
        lisp.setLocal(InputMethodState.FUNCTION, lisp.intern("quail-input-method"));
    }
}
