package stipple.core.loop;

import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.display.EchoArea;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.NonLocalExit;

/** The keys of a script. A keyboard macro that ends in the minibuffer accepts what is there; these never do. */
final class ScriptedKeys {
    private final Lisp lisp;
    private final Lazy<EchoArea> echoArea;
    private final Prompts prompts;
    private @Nullable Script running;

    private record Script(Object keys, Object atPrompt) {}

    /** No error, so that a command which asks again after an error cannot catch it. */
    @SuppressWarnings("serial")
    private static final class Unanswered extends NonLocalExit {
        private final String place;

        Unanswered(String place) {
            this.place = place;
        }
    }

    ScriptedKeys(Lisp lisp, Lazy<EchoArea> echoArea, Prompts prompts) {
        this.lisp = lisp;
        this.echoArea = echoArea;
        this.prompts = prompts;
    }

    /**
     * Run KEYS as a keyboard macro, and return t. If they end while a command waits for an answer, abandon that
     * command and signal an error. With AT-PROMPT, instead call it while the question is on the screen, abandon the
     * command and return nil.
     */
    @Defun("internal--run-keys")
    boolean runKeys(Object keys, @Opt Object atPrompt) {
        Script outer = running;
        running = new Script(keys, atPrompt);
        try {
            executeKbdMacro(lisp, keys);
            return true;
        } catch (Unanswered unanswered) {
            if (atPrompt == NIL) throw LispError.userError("The keys end " + unanswered.place);
            return false;
        } finally {
            running = outer;
        }
    }

    /** The running macro has no event for a command that reads one, perhaps after a prompt. */
    void endedAtPrompt(Object prompt) {
        if (prompt instanceof LispString text && text.length() > 0) abandon(inPrompt(text), text);
        else abandon("while " + lisp.value(CommandLoop.THIS_COMMAND) + " waits for a key", null);
    }

    /** The running macro has ended inside a recursive edit, which may be that of a minibuffer. */
    void endedInRecursiveEdit() {
        abandon(
                toLisp(prompts.minibufferPrompt()) instanceof LispString prompt
                        ? inPrompt(prompt)
                        : "in a recursive edit",
                null);
    }

    private static String inPrompt(LispString prompt) {
        return "in a prompt: " + prompt.toString().strip();
    }

    private void abandon(String place, @Nullable LispString echo) {
        Script script = running;
        if (script == null || lisp.value(Keyboard.EXECUTING_MACRO) != script.keys) return;
        if (script.atPrompt != NIL) {
            EchoArea echoArea = this.echoArea.get();
            echoArea.setText(echo);
            try {
                lisp.funcall(script.atPrompt);
            } finally {
                echoArea.setText(null);
            }
        }
        throw new Unanswered(place);
    }
}
