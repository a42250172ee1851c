package stipple.app.reading.help;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.mapatoms;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Finds commands, functions and variables by words in their names or their documentation. */
@Feature("apropos")
final class Apropos {
    private static final String ASK = "(word list or regexp): ";

    private final Lisp lisp;
    private final HelpTexts texts;
    private final SymbolHelp symbols;
    private final HelpBuffer help;
    private final KeyHelp keyHelp;

    Apropos(Lisp lisp, HelpTexts texts, SymbolHelp symbols, HelpBuffer help, KeyHelp keyHelp) {
        this.lisp = lisp;
        this.texts = texts;
        this.symbols = symbols;
        this.help = help;
        this.keyHelp = keyHelp;
    }

    /** Return the symbols whose names match REGEXP and that satisfy PREDICATE, in order. */
    @Defun
    List<Symbol> aproposInternal(Object regexp, @Opt Object predicate) {
        return find(symbol -> stringMatchP(lisp, toText(regexp), symbol.name()) != null
                && (predicate == NIL || lisp.funcall(predicate, symbol) != NIL));
    }

    private List<Symbol> find(Predicate<Symbol> test) {
        List<Symbol> all = new ArrayList<>();
        mapatoms(lisp, new JavaFunction("apropos", symbol -> all.add(toSymbol(symbol[0]))));
        return all.stream()
                .filter(test)
                .sorted(Comparator.comparing(Symbol::name))
                .toList();
    }

    /** Of several words, two must be there. A pattern with special characters is a regexp. */
    private boolean matches(String pattern, @Nullable String text) {
        lisp.pollQuit();
        if (pattern.isBlank()) throw LispError.userError("No word to search for");
        if (text == null) return false;
        if (pattern.chars().anyMatch(c -> "[*.\\?+^$".indexOf(c) >= 0))
            return stringMatchP(lisp, pattern, text) != null;
        List<String> words = List.of(pattern.toLowerCase(Locale.ROOT).strip().split("\\s+", -1));
        return words.stream().filter(text.toLowerCase(Locale.ROOT)::contains).count() >= Math.min(2, words.size());
    }

    /** List the commands whose names match PATTERN, some words or a regexp. With ALL, other functions too. */
    @Command(value = "sSearch for command " + ASK + "\nP", keys = "C-h a")
    void aproposCommand(String pattern, @Opt boolean all) {
        report(
                pattern,
                symbol -> matches(pattern, symbol.name()) && (all ? symbol.function() != NIL : commandp(lisp, symbol)));
    }

    /** List the functions, variables and faces whose names match PATTERN, some words or a regexp. */
    @Command("sSearch for symbol " + ASK)
    void apropos(String pattern) {
        report(pattern, symbol -> matches(pattern, symbol.name()) && symbols.isKnown(symbol));
    }

    /** List the variables whose names match PATTERN, some words or a regexp. */
    @Command(
            name = {"apropos-variable", "apropos-user-option"},
            value = "sSearch for variable " + ASK)
    void aproposVariable(String pattern) {
        report(pattern, symbol -> matches(pattern, symbol.name()) && symbols.isVariable(symbol));
    }

    /** List this buffer's local variables whose names match PATTERN, some words or a regexp. */
    @Command("sSearch for buffer-local variable " + ASK)
    void aproposLocalVariable(String pattern) {
        report(
                pattern,
                symbol -> matches(pattern, symbol.name())
                        && lisp.variables().locals().has(symbol));
    }

    /** List the variables whose printed values match PATTERN, some words or a regexp. */
    @Command("sSearch for value " + ASK)
    void aproposValue(String pattern) {
        try (Restore shared = lisp.bind("print-circle", T)) {
            report(
                    pattern,
                    symbol -> symbols.isVariable(symbol)
                            && lisp.isTrue(symbol.name())
                            && matches(pattern, toText(prin1ToString(lisp, lisp.value(symbol.name())))));
        }
    }

    /** List the functions and variables whose documentation matches PATTERN, some words or a regexp. */
    @Command(value = "sSearch for documentation " + ASK, keys = "C-h d")
    void aproposDocumentation(String pattern) {
        report(
                pattern,
                symbol -> matches(pattern, ofFunction(symbol, true)) || matches(pattern, ofVariable(symbol, true)));
    }

    /** A library of the user's that is still to be autoloaded is not loaded for a search. */
    private @Nullable String ofFunction(Symbol symbol, boolean raw) {
        Object definition = Evaluator.indirect(symbol);
        if (definition == NIL) return null;
        return isForm(definition, "autoload")
                        && lisp.declarations().named(symbol.name()).isEmpty()
                ? null
                : texts.documentation(symbol, raw);
    }

    private @Nullable String ofVariable(Symbol symbol, boolean raw) {
        return symbols.isVariable(symbol) ? texts.ofVariable(symbol, raw) : null;
    }

    private void report(String pattern, Predicate<Symbol> test) {
        StringBuilder text = new StringBuilder();
        for (Symbol symbol : find(test)) {
            if (symbol.name().contains("--")) continue;
            boolean command = commandp(lisp, symbol);
            String keys = command ? keyHelp.keysOf(symbol) : "";
            text.append(keys.isEmpty() ? symbol.name() : "%-30s  %s".formatted(symbol.name(), keys))
                    .append('\n');
            if (symbol.function() != NIL)
                text.append(command ? "  Command: " : "  Function: ")
                        .append(HelpTexts.firstSentence(ofFunction(symbol, false)))
                        .append('\n');
            if (symbols.isVariable(symbol))
                text.append("  Variable: ")
                        .append(HelpTexts.firstSentence(ofVariable(symbol, false)))
                        .append('\n');
        }
        if (text.length() == 0) lisp.message("No apropos matches for ‘" + pattern + "’");
        else help.show("*Apropos*", text.toString());
    }
}
