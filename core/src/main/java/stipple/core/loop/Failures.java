package stipple.core.loop;

import static stipple.core.lisp.runtime.ErrorConditions_Calls.errorMessageString;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.loop.TerminalLink_Calls.ding;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.JavaBugs;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.NonLocalExit;
import stipple.core.lisp.value.Symbol;

/** Turns failures into messages, so that the editor goes on. */
public final class Failures {
    /** The function that reports an error which reaches the command loop. It gets the error, a prefix and nil. */
    @Defvar("command-error-default-function")
    public static final String ERROR_FUNCTION = "command-error-function";

    private @Nullable LispError macroFailure;
    private long macroIterations;
    /** Showing a bug may be what meets it, so each is shown once between commands. */
    private final Set<String> bugsShown = new HashSet<>();

    private final Lisp lisp;
    private final Messages messages;
    private final TerminalLink link;
    private final Lazy<JavaBugs> javaBugs;
    private final EventQueue eventQueue;
    private final Hooks hooks;
    private final Lazy<Keyboard> keyboard;
    private final Lazy<FailureAid> aid;

    Failures(
            Lisp lisp,
            Messages messages,
            TerminalLink link,
            Lazy<JavaBugs> javaBugs,
            EventQueue eventQueue,
            Hooks hooks,
            Lazy<Keyboard> keyboard,
            Lazy<FailureAid> aid) {
        this.lisp = lisp;
        this.messages = messages;
        this.link = link;
        this.javaBugs = javaBugs;
        this.eventQueue = eventQueue;
        this.hooks = hooks;
        this.keyboard = keyboard;
        this.aid = aid;
    }

    /** Runs the action, and returns its failure, or null. Throws and exits pass through. */
    public @Nullable LispError attempt(Runnable action) {
        try {
            action.run();
            return null;
        } catch (NonLocalExit exit) {
            throw exit;
        } catch (RuntimeException | Error failure) {
            return failure instanceof LispError signal ? signal : javaBugs.get().asShownError(failure);
        }
    }

    /** Tell the user of a bug in Stipple, with MESSAGE. That goes round `message', which Lisp can silence. */
    @Defun("internal--show-bug")
    void showBug(String message) {
        if (link.isBatch()) {
            PrintStream errors = new PrintStream(lisp.host().err(), true, StandardCharsets.UTF_8);
            errors.println(message);
        } else if (bugsShown.add(message)) {
            // It waits for the command to end, whose own messages would replace it.

            eventQueue.post(() -> {
                messages.log(message);
                messages.show(LispString.of(message));
            });
        }
    }

    /** Runs something in the background of the user's work. A failure is a message, after the context. */
    public void reporting(String context, Runnable action) {
        LispError error = attempt(action);
        if (error != null) say(context + error.message(lisp));
    }

    /** Runs a hook around a command. A function that fails is taken off it, or no command could run. */
    void runHookSafely(String name) {
        bugsShown.clear();
        if (!lisp.isTrue(name)) return;
        Symbol hook = lisp.intern(name);
        List<Object> functions = new ArrayList<>();
        LispError malformed = attempt(() -> functions.addAll(hooks.functions(hook)));
        if (malformed != null) {
            lisp.set(name, NIL);
            say("Error in " + name + ": " + malformed.message(lisp));
        }
        for (Object function : functions) {
            LispError error = attempt(() -> lisp.funcall(function));
            if (error == null) continue;
            if (error.is(lisp, "error")) {
                removeHook(lisp, hook, function, true);
                removeHook(lisp, hook, function);
            }
            say("Error in " + name + " (" + Printer.print(function) + "): " + Printer.print(error.value(lisp)));
        }
    }

    /** Tells the user of an error that has ended a command. */
    void report(LispError error) {
        if (!error.is(lisp, "minibuffer-quit")) lisp.set(Keyboard.EXECUTING_MACRO, NIL);
        lisp.set(PrefixArguments.PREFIX_ARG, NIL);
        if (error.is(lisp, "memory-full"))
            reporting("Auto-saving failed: ", () -> aid.get().autoSave());
        LispError second = attempt(() -> {
            if (lisp.signals().awaitsBacktrace(error)) aid.get().showBacktrace(error.value(lisp), error.frames());
            else lisp.funcall(lisp.value(ERROR_FUNCTION), error.value(lisp), macroContext(error), NIL);
        });
        if (second != null) say(error.message(lisp));
    }

    /** Notes how often a keyboard macro had run when the error stopped it. */
    void noteMacroFailure(LispError error, long iterations) {
        macroFailure = error;
        macroIterations = iterations;
    }

    private String macroContext(LispError error) {
        if (error != macroFailure) return "";
        macroFailure = null;
        return "After " + macroIterations + " kbd macro iteration" + (macroIterations == 1 ? ": " : "s: ");
    }

    /** Ring the bell and show the message of ERROR after CONTEXT. This ends the definition of a keyboard macro. */
    @Defun
    void commandErrorDefaultFunction(Object error, String context, Object unusedSignaller) {
        if (isForm(error, "quit")) lisp.set(Keyboard.DEFINING_MACRO, NIL);
        else if (!isForm(error, "minibuffer-quit")) keyboard.get().stopRecording();
        if (!link.isBatch()) ding(lisp, true);
        String text = context + errorMessageString(lisp, error);
        messages.log(text);
        if (link.isBatch()) lisp.message(text);
        else messages.show(LispString.of(text));
    }

    /** Works even if the user has broken `message'. */
    private void say(String text) {
        if (attempt(() -> Messages_Calls.message(lisp, "%s", text)) != null) messages.show(LispString.of(text));
    }
}
