package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Closure;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Procedure;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Calls commands as the user does, with the arguments that their interactive specifications ask for. */
public final class CommandCalls {
    /** The recent commands that used the minibuffer, as forms, newest first. */
    @Defvar
    static final String COMMAND_HISTORY = "command-history";
    /** Functions run when a keyboard macro has ended. */
    @Defvar
    static final String MACRO_TERMINATION_HOOK = "kbd-macro-termination-hook";

    private final Lisp lisp;
    private final Keyboard keyboard;
    private final Lazy<InteractiveCodes> interactiveCodes;
    private final Failures failures;
    private final CommandLoop commandLoop;
    private final Prompts prompts;

    private long minibufferReads;

    CommandCalls(
            Lisp lisp,
            Keyboard keyboard,
            Lazy<InteractiveCodes> interactiveCodes,
            Failures failures,
            CommandLoop commandLoop,
            Prompts prompts) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.interactiveCodes = interactiveCodes;
        this.failures = failures;
        this.commandLoop = commandLoop;
        this.prompts = prompts;
    }

    /** Return t if FUNCTION is a command. Keyboard macros count, unless FOR-CALL-INTERACTIVELY is non-nil. */
    @Defun
    @Primitive
    public boolean commandp(Object function, @Opt boolean forCallInteractively) {
        Object definition = Evaluator.indirect(function);
        if (definition instanceof LispString || definition instanceof LispVector) return !forCallInteractively;
        if (definition instanceof Builtin builtin && builtin.isCommand()) return true;
        return isForm(definition, "autoload") ? nth(3, definition) != NIL : interactiveForm(function) != NIL;
    }

    /** Return the list (interactive SPECIFICATION) of COMMAND, or nil if it is no command. */
    @Defun
    @Primitive
    Object interactiveForm(Object command) {
        if (command instanceof Symbol symbol && lisp.get(symbol, "interactive-form") != NIL)
            return lisp.get(symbol, "interactive-form");
        Object definition = lisp.evaluator().loaded(command);
        if (definition instanceof Procedure procedure) return procedure.interactiveForm();
        return definition instanceof Cons && lisp.isFunction(definition) && !isForm(definition, "autoload")
                ? lisp.evaluator().procedure(definition).interactiveForm()
                : NIL;
    }

    /** A command that asks for an argument in the minibuffer goes into the history. */
    public void noteMinibufferRead() {
        minibufferReads++;
    }

    /** Call the command FUNCTION with the arguments that it asks for. RECORD puts it in `command-history'. KEYS ran it. */
    @Defun
    public Object callInteractively(Object function, @Opt boolean record, Object keys) {
        Object form = interactiveForm(function);
        if (form == NIL) throw LispError.wrongType("commandp", function);
        long readsBefore = minibufferReads;
        Object specification = cadr(form);
        List<Object> arguments;
        List<Object> recorded = new ArrayList<>();
        try (Restore state = keepCommandState()) {
            if (specification instanceof LispString codes) {
                arguments = interactiveCodes
                        .get()
                        .arguments(
                                codes.toString(),
                                function,
                                keys == NIL ? keyboard.commandKeys() : Events.of(keys),
                                recorded);
            } else {
                arguments = toList(
                        Evaluator.indirect(function) instanceof Closure closure
                                ? closure.evalInside(specification)
                                : lisp.eval(specification));
                for (Object argument : arguments) recorded.add(quoted(argument));
            }
        }
        if (record || minibufferReads != readsBefore)
            prompts.addToHistory(lisp.intern(COMMAND_HISTORY), new Cons(function, listOf(recorded)), NIL, true);
        return funcallInteractively(function, arguments.toArray());
    }

    /** Reading arguments runs other commands, which must not show in these variables afterward. */
    private Restore keepCommandState() {
        String[] names = {
            CommandLoop.THIS_COMMAND,
            CommandLoop.REAL_THIS_COMMAND,
            CommandLoop.ORIGINAL_COMMAND,
            CommandLoop.LAST_COMMAND
        };
        Object[] values = new Object[names.length];
        for (int i = 0; i < names.length; i++) values[i] = lisp.value(names[i]);
        return () -> {
            for (int i = 0; i < names.length; i++) lisp.set(names[i], values[i]);
        };
    }

    /** A form whose value is this one. */
    Object quoted(Object value) {
        return value instanceof Cons || (value instanceof Symbol && value != NIL && value != T)
                ? list(lisp.intern("quote"), value)
                : value;
    }

    /** Call FUNCTION with ARGUMENTS so that `called-interactively-p' is true in it. */
    @Defun
    @Primitive
    Object funcallInteractively(Object function, Object... arguments) {
        return lisp.evaluator().applyInteractively(function, arguments);
    }

    /** Return t if the calling function was called as a command. If KIND is `interactive', not in a macro or in batch. */
    @Defun
    boolean calledInteractivelyP(@Opt Object kind) {
        return isCallerACommand(isSymbol(kind, "interactive"));
    }

    /** Return t if the user called the calling function as a command, and not in a macro or in batch. */
    @Defun
    boolean interactiveP() {
        return isCallerACommand(true);
    }

    private boolean isCallerACommand(boolean byUser) {
        if (byUser && (lisp.host().batch() || lisp.isTrue(Keyboard.EXECUTING_MACRO))) return false;
        return lisp.evaluator().calls().isCalledInteractively();
    }

    /**
     * Run COMMAND, which may be a keyboard macro, as the command loop does. RECORD and KEYS are as in
     * `call-interactively'. Unless SPECIAL, it gets `prefix-arg' as its argument.
     */
    @Defun
    public Object commandExecute(Object command, @Opt boolean record, Object keys, boolean special) {
        Object argument = special ? NIL : lisp.value(PrefixArguments.PREFIX_ARG);
        if (!special) {
            lisp.set(PrefixArguments.CURRENT_PREFIX_ARG, argument);
            lisp.set(PrefixArguments.PREFIX_ARG, NIL);
        }
        Object definition = Evaluator.indirect(command);
        if (!(definition instanceof LispString || definition instanceof LispVector))
            return CommandCalls_Calls.callInteractively(lisp, command, record, keys);
        CommandCalls_Calls.executeKbdMacro(lisp, definition, argument);
        return NIL;
    }

    /**
     * Run the keys of MACRO, COUNT times; if COUNT is 0, until an error. LOOP-FUNCTION is called before each time, and
     * ends it by returning nil.
     */
    @Defun
    public void executeKbdMacro(Object macro, @Opt Object count, Object loopFunction) {
        Object keys = Evaluator.indirect(macro);
        if (!(keys instanceof LispString || keys instanceof LispVector))
            throw LispError.error("Keyboard macros must be strings or vectors");
        long times = PrefixArguments.prefixNumericValue(count);
        Object outerMacro = lisp.value(Keyboard.EXECUTING_MACRO);
        Object outerIndex = lisp.value(Keyboard.MACRO_INDEX);
        Object outerCommand = lisp.value(CommandLoop.REAL_THIS_COMMAND);
        long done = 0;
        try {
            for (; times <= 0 || done < times; done++) {
                keyboard.startMacro(keys);
                if (loopFunction != NIL && lisp.funcall(loopFunction) == NIL) break;
                runMacroOnce();
                Object state = lisp.value(Keyboard.EXECUTING_MACRO);
                if (!(state instanceof LispString || state instanceof LispVector)) break;
            }
        } catch (LispError error) {
            failures.noteMacroFailure(error, done);
            throw error;
        } finally {
            lisp.set(Keyboard.EXECUTING_MACRO, outerMacro);
            lisp.set(Keyboard.MACRO_INDEX, outerIndex);
            lisp.set(CommandLoop.REAL_THIS_COMMAND, outerCommand);
            lisp.runHook(MACRO_TERMINATION_HOOK);
        }
    }

    /** C-g in a minibuffer quits only the command that was asking, so that it can be part of a macro. */
    private void runMacroOnce() {
        while (true) {
            try {
                commandLoop.runCommands(false);
                return;
            } catch (LispError error) {
                if (!error.is(lisp, "minibuffer-quit")) throw error;
            }
        }
    }
}
