package stipple.app.reading.help;

import static stipple.app.kit.xref.TagsBackEnd_Calls.xrefSuppliedDefinitions;
import static stipple.app.kit.xref.TagsBackEnd_Calls.xrefTagsDefinitions;
import static stipple.app.reading.help.Apropos_Calls.aproposInternal;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.display.FaceFunctions_Calls.facep;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.fboundp;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import stipple.app.kit.tags.TagsTables;
import stipple.app.kit.xref.XrefItems;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** The back end for Emacs Lisp: what is defined in its buffers, and what has been loaded. */
@Feature("elisp-mode")
final class LispBackEnd {
    private final Lisp lisp;
    private final Lazy<LispDefinitions> definitions;
    private final Lazy<XrefItems> items;
    private final Lazy<TagsTables> tables;

    LispBackEnd(Lisp lisp, Lazy<LispDefinitions> definitions, Lazy<XrefItems> items, Lazy<TagsTables> tables) {

        this.lisp = lisp;
        this.definitions = definitions;
        this.items = items;
        this.tables = tables;
    }

    /** Return `elisp' in a buffer of Emacs Lisp. */
    @Defun("elisp--xref-backend")
    Object backEnd() {
        return derivedModeP(lisp, lisp.intern("emacs-lisp-mode")) == NIL ? NIL : lisp.intern("elisp");
    }

    /** Return the items for the definitions of IDENTIFIER: in buffers, else as it was loaded, else in the tags tables. */
    @Defun("elisp--xref-definitions")
    List<Object> definitions(String identifier) {
        List<Object> found = xrefSuppliedDefinitions(lisp, identifier);
        if (found.isEmpty()) found = itemsOf(lisp.intern(identifier));
        return found.isEmpty() && tables.get().isChosen() ? xrefTagsDefinitions(lisp, identifier) : found;
    }

    /** Return the items for the definitions whose names match each of the regexps, separated by spaces, in PATTERN. */
    @Defun("elisp--xref-apropos")
    List<Object> apropos(String pattern) {
        List<String> words = List.of(pattern.strip().split(" +", -1));
        List<Object> found = new ArrayList<>();
        for (Symbol symbol : aproposInternal(lisp, words.get(0)))
            if (words.stream().allMatch(word -> toLisp(stringMatchP(lisp, word, symbol.name())) != NIL))
                found.addAll(itemsOf(symbol));
        return found;
    }

    private List<Object> itemsOf(Symbol symbol) {
        List<Object> found = new ArrayList<>();
        if (fboundp(lisp, symbol)) found.add(item(symbol, NIL));
        // A minor mode's variable is defined by the same form as its command.
        if (boundp(lisp, symbol)
                && !symbol.isKeyword()
                && (found.isEmpty() || !symbol.name().endsWith("-mode")))
            found.add(item(symbol, lisp.intern("defvar")));
        if (facep(lisp, symbol)) found.add(item(symbol, lisp.intern("defface")));
        return found;
    }

    private Object item(Symbol symbol, Object type) {
        String file = definitions.get().fileOf(symbol, type);
        return items.get()
                .ofLisp(
                        "(" + (type == NIL ? "defun" : type) + " " + symbol + ")",
                        symbol,
                        type,
                        file == null ? "(built in)" : file);
    }
}
