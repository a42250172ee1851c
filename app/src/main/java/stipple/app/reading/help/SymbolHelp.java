package stipple.app.reading.help;

import static stipple.app.reading.help.HelpTexts_Calls.documentation;
import static stipple.app.reading.help.NamesAtPoint_Calls.functionCalledAtPoint;
import static stipple.app.reading.help.NamesAtPoint_Calls.variableAtPoint;
import static stipple.core.buffer.primitives.BufferVariables_Calls.localVariableIfSetP;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.princ;
import static stipple.core.lisp.library.LoadHistory_Calls.symbolFile;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandp;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.formatPrompt;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.runtime.Variables;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.minibuffer.Minibuffers;

/** Describes functions, variables and faces. */
@Feature("help-fns")
@Provides
final class SymbolHelp {
    /** Functions that add to the help for a function. Each gets its name, and prints or inserts the text. */
    @Defvar
    static final String FUNCTION_ADDITIONS = "help-fns-describe-function-functions";
    /** Functions that add to the help for a variable. Each gets its name, and prints or inserts the text. */
    @Defvar
    static final String VARIABLE_ADDITIONS = "help-fns-describe-variable-functions";

    /** Functions that add to the help for a face. Each gets its name, and prints or inserts the text. */
    @Defvar
    static final String FACE_ADDITIONS = "help-fns-describe-face-functions";

    /** While the help for a name is made, the buffer in which it was asked for. */
    @Defvar
    static final String ORIGINAL_BUFFER = "describe-function-orig-buffer";

    private static final int LONGEST_INLINE_VALUE = 50;

    private final Lisp lisp;
    private final NamesAtPoint names;
    private final Buffers buffers;
    private final HelpTexts texts;
    private final HelpBuffer help;
    private final KeyHelp keyHelp;

    SymbolHelp(Lisp lisp, Buffers buffers, HelpTexts texts, HelpBuffer help, KeyHelp keyHelp, NamesAtPoint names) {
        this.names = names;
        this.lisp = lisp;
        this.buffers = buffers;
        this.texts = texts;
        this.help = help;
        this.keyHelp = keyHelp;
    }

    boolean isVariable(Symbol symbol) {
        return symbol != NIL && symbol != T && !symbol.isKeyword() && (symbol.isSpecial() || boundp(lisp, symbol));
    }

    private boolean isFace(Symbol symbol) {
        return lisp.get(symbol, "face-defface-spec") != NIL;
    }

    /** Return t if SYMBOL is a function, a variable or a face. */
    @Defun("help--known-p")
    boolean isKnown(Symbol symbol) {
        return symbol.function() != NIL || isVariable(symbol) || isFace(symbol);
    }

    /** Asks for a symbol that passes the test. The default is the one found at point, if it passes. */
    List<Object> read(String prompt, Object found, Predicate<Symbol> test) {
        Object offered = found instanceof Symbol symbol && symbol != NIL && test.test(symbol)
                ? LispString.of(symbol.name())
                : NIL;
        try (Restore nested = lisp.bind(Minibuffers.ENABLE_RECURSIVE, T)) {
            String answer = toText(completingRead(
                    lisp,
                    formatPrompt(lisp, prompt, offered),
                    lisp.intern("help--symbol-completion-table"),
                    new JavaFunction("describable-p", symbol -> test.test(toSymbol(symbol[0]))),
                    T,
                    NIL,
                    NIL,
                    offered));
            if (answer.isEmpty()) throw LispError.userError("You didn’t give a name");
            return List.of(lisp.intern(answer));
        }
    }

    List<Object> readFunction() {
        return read("Describe function", functionCalledAtPoint(lisp), symbol -> symbol.function() != NIL);
    }

    List<Object> readCommand() {
        return read("Describe command", functionCalledAtPoint(lisp), symbol -> commandp(lisp, symbol));
    }

    List<Object> readVariable() {
        return read("Describe variable", variableAtPoint(lisp), this::isVariable);
    }

    List<Object> readSymbol() {
        return read("Describe symbol", names.symbol(), this::isKnown);
    }

    /** Show the documentation of FUNCTION. */
    @Command(reader = "readFunction", keys = "C-h f")
    String describeFunction(Symbol function) {
        if (function.function() == NIL) throw LispError.userError("Symbol’s function definition is void: " + function);
        return help.showPage(ofFunction(function), list(lisp.intern("describe-function"), function));
    }

    /** Show the documentation of COMMAND. */
    @Command(reader = "readCommand", keys = "C-h x")
    String describeCommand(Symbol command) {
        return SymbolHelp_Calls.describeFunction(lisp, command);
    }

    /** Show the value and the documentation of VARIABLE, as BUFFER has it. */
    @Command(reader = "readVariable", keys = "C-h v")
    String describeVariable(Symbol variable, @Opt Object buffer) {
        Buffer place = buffer instanceof Buffer given && !given.isLive() ? buffers.current() : buffers.resolve(buffer);
        return help.showPage(ofVariable(variable, place), list(lisp.intern("describe-variable"), variable, place));
    }

    /** Show what SYMBOL means as a function, a variable and a face. */
    @Command(
            reader = "readSymbol",
            keys = {"C-h o", "help-mode-map: C-c C-c"})
    String describeSymbol(Symbol symbol) {
        if (!isKnown(symbol)) throw LispError.userError("Unknown symbol: " + symbol);
        StringJoiner text = new StringJoiner("\n\n");
        if (symbol.function() != NIL) text.add(ofFunction(symbol));
        if (isVariable(symbol)) text.add(ofVariable(symbol, buffers.current()));
        if (isFace(symbol))
            text.add(symbol + " is a face.\n\n"
                    + help.fill(texts.documentationProperty(symbol, lisp.intern("face-documentation"), false)) + "\n"
                    + additions(FACE_ADDITIONS, symbol));
        return help.showPage(text.toString(), list(lisp.intern("describe-symbol"), symbol));
    }

    /** Print the help for FUNCTION as it goes on after "FUNCTION is ". */
    @Defun("describe-function-1")
    void printDescription(Symbol function) {
        princ(lisp, description(function));
    }

    String ofFunction(Symbol function) {
        return function + " is " + printedBy(() -> SymbolHelp_Calls.describeFunction1(lisp, function));
    }

    /** What the action prints. The current buffer stays, since it decides which keys are named. */
    private String printedBy(Runnable action) {
        Buffer scratch = buffers.generate(" *help*");
        try (Restore output = lisp.bind("standard-output", scratch)) {
            action.run();
            return scratch.text(1, scratch.end());
        } finally {
            buffers.discard(scratch);
        }
    }

    /** Where a user's file defined it, or nothing. */
    private String origin(Symbol name, String type) {
        Object file = symbolFile(lisp, name, lisp.intern(type));
        boolean isBuiltIn = file == NIL || file.toString().startsWith(Declaration.BUILT_IN_FOLDER);
        return isBuiltIn ? "" : " defined in " + abbreviateFileName(lisp, file.toString());
    }

    /** What the hook's functions print or insert about the name, as a paragraph. */
    private String additions(String hook, Symbol name) {
        if (!lisp.isTrue(hook)) return "";
        Buffer scratch = buffers.generate(" *help*");
        try (Restore origin = lisp.bind(ORIGINAL_BUFFER, buffers.current());
                Restore current = buffers.select(scratch);
                Restore output = lisp.bind("standard-output", scratch)) {
            lisp.runHook(hook, name);
            return scratch.end() == 1
                    ? ""
                    : "\n" + scratch.text(1, scratch.end()).stripTrailing() + "\n";
        } finally {
            buffers.discard(scratch);
        }
    }

    /** Print what kind of function FUNCTION is, and where it was defined. */
    @Defun
    void helpFnsFunctionDescriptionHeader(Symbol function) {
        String kind = texts.kind(function);
        princ(
                lisp,
                (function.function() instanceof Symbol original
                                ? "an alias for the " + kind + " ‘" + original + "’"
                                : "a " + kind)
                        + origin(function, "defun") + ".");
    }

    private String description(Symbol function) {
        StringJoiner text = new StringJoiner("\n\n", "", "\n");
        text.add(printedBy(() -> SymbolHelp_Calls.helpFnsFunctionDescriptionHeader(lisp, function)));
        String keys = keyHelp.keysOf(function);
        if (!keys.isEmpty()) text.add(help.fill("It is bound to " + keys + "."));
        return text.add(texts.usage(function)).add(help.fill(documentation(lisp, function)))
                + additions(FUNCTION_ADDITIONS, function);
    }

    private String ofVariable(Symbol variable, Buffer buffer) {
        Object value = lisp.variables().find(variable, buffer.locals());
        StringBuilder text = new StringBuilder(variable
                + (value == null
                        ? " is void as a variable."
                        : " is a variable" + origin(variable, "defvar") + ".\nIts value is" + printed(value)));
        if (buffer.locals().has(Variables.resolve(variable))) {
            Object global = lisp.variables().findDefault(variable);
            text.append("\nThat is local in buffer ")
                    .append(buffer.name())
                    .append(global == null ? "." : "; the global value is" + printed(global));
        }
        text.append('\n');
        if (Variables.resolve(variable) != variable)
            text.append("\n  It is an alias for ‘")
                    .append(Variables.resolve(variable))
                    .append("’.");
        if (localVariableIfSetP(lisp, variable)) text.append("\n  Setting it changes it in the current buffer only.");
        if (lisp.get(variable, "safe-local-variable") instanceof Symbol test && test != NIL)
            text.append("\n  A file may set it to a value that satisfies ‘")
                    .append(test)
                    .append("’.");
        return text.toString().stripTrailing() + "\n\n" + help.fill(texts.ofVariable(variable, false)) + "\n"
                + additions(VARIABLE_ADDITIONS, variable);
    }

    private String printed(Object value) {
        try (Restore shared = lisp.bind("print-circle", T)) {
            String text = toText(prin1ToString(lisp, value));
            return (text.length() > LONGEST_INLINE_VALUE ? "\n" : " ") + text;
        }
    }
}
