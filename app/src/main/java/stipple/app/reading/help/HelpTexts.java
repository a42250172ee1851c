package stipple.app.reading.help;

import static stipple.core.keymap.KeyDescriptions_Calls.substituteCommandKeys;
import static stipple.core.lisp.runtime.Calling_Calls.helpFunctionArglist;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.loop.CommandCalls_Calls.commandp;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Closure;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;

/** Finds the documentation of functions and variables, whether they are declared in Java or defined in Lisp. */
final class HelpTexts {
    private final Lisp lisp;

    HelpTexts(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Return the documentation of FUNCTION, or nil. Unless RAW, it goes through `substitute-command-keys'. */
    @Defun
    @Nullable
    @Primitive
    String documentation(Object function, @Opt boolean raw) {
        Object loaded = lisp.evaluator().loaded(function);
        if (function instanceof Symbol symbol && lisp.get(symbol, "function-documentation") != NIL)
            return documentationProperty(symbol, lisp.intern("function-documentation"), raw);
        if (loaded == NIL) throw LispError.signal("void-function", function);
        Object definition = Evaluator.unadvised(isForm(loaded, "macro") ? cdr(loaded) : loaded);
        String text;
        if (definition instanceof Builtin builtin) text = declared("function", builtin.name());
        else if (definition instanceof LispString || definition instanceof LispVector) text = "A keyboard macro.";
        else if (isForm(definition, "keymap")) text = "A prefix key.";
        else
            text = lisp.evaluator().procedure(definition) instanceof Closure closure
                            && closure.documentation() instanceof LispString own
                    ? own.toString()
                    : null;
        return raw || text == null ? text : String.valueOf(substituteCommandKeys(lisp, text));
    }

    /** Return the documentation that is SYMBOL's PROPERTY, such as `variable-documentation'. RAW is as in `documentation'. */
    @Defun
    @Nullable
    @Primitive
    String documentationProperty(Symbol symbol, Symbol property, @Opt boolean raw) {
        // A library's variable gets its documentation when its value is first needed.
        lisp.variables().findDefault(symbol);
        Object stored = lisp.eval(lisp.get(symbol, property.name()));
        String text = stored instanceof LispString
                ? stored.toString()
                : declared(property.name().replace("-documentation", ""), symbol.name());
        return raw || text == null ? text : String.valueOf(substituteCommandKeys(lisp, text));
    }

    @Nullable
    String ofVariable(Symbol variable, boolean raw) {
        Symbol property = lisp.intern("variable-documentation");
        String own = HelpTexts_Calls.documentationProperty(lisp, variable, property, raw);
        return own != null ? own : documentationProperty(Variables.resolve(variable), property, raw);
    }

    private @Nullable String declared(String kind, String name) {
        Declarations.Help help = lisp.declarations().help(kind, name);
        return help == null ? null : help.text();
    }

    /** How a call looks, as (name ARGUMENT &optional OTHER). */
    String usage(Symbol function) {
        StringJoiner text = new StringJoiner(" ", "(", ")").add(function.name());
        Object definition = lisp.evaluator().loaded(function);
        boolean callable = lisp.isFunction(definition) || definition instanceof Builtin || isForm(definition, "macro");
        if (callable && helpFunctionArglist(lisp, function) instanceof Cons parameters)
            for (Object parameter : toArray(parameters))
                text.add(
                        parameter.toString().startsWith("&")
                                ? parameter.toString()
                                : parameter.toString().replaceFirst("^_", "").toUpperCase(Locale.ROOT));
        return text.toString();
    }

    /** What sort of function it is: "command", "macro" and so on. */
    String kind(Symbol function) {
        Object definition = lisp.evaluator().loaded(function);
        if (definition instanceof LispString || definition instanceof LispVector) return "keyboard macro";
        if (isForm(definition, "keymap")) return "prefix key";
        if (isForm(definition, "macro")) return "macro";
        if (Evaluator.isSpecialForm(definition)) return "special form";
        return commandp(lisp, function) ? "command" : "function";
    }

    static String firstSentence(@Nullable String text) {
        return text == null ? "Not documented." : text.split("(?<=[.?])\\s", 2)[0].replaceAll("\\s+", " ");
    }

    /** Breaks the lines of prose anew for this width. Paragraphs with indented lines or columns stay as they are. */
    static String fill(String text, int width) {
        StringJoiner filled = new StringJoiner("\n\n");
        for (String paragraph : text.split("\n\n", -1)) {
            boolean stays = paragraph.lines().allMatch(line -> line.length() <= width)
                    || paragraph.contains("\n ")
                    || paragraph.contains("   ");
            filled.add(
                    stays
                            ? paragraph
                            : paragraph
                                    .strip()
                                    .replace('\n', ' ')
                                    .replaceAll("(.{1," + width + "}|\\S+)(?: +|$)", "$1\n")
                                    .stripTrailing());
        }
        return filled.toString();
    }
}
