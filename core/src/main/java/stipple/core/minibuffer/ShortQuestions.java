package stipple.core.minibuffer;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.builtin.StringFunctions_Calls.charToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.loop.Waiter_Calls.sitFor;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.BatchInput;
import stipple.core.loop.Failures;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.text.Chars;

/** Questions that are answered by yes or no, or by one of a few characters. */
final class ShortQuestions {
    /** Non-nil lets y or n answer `yes-or-no-p'. */
    @Defvar
    static final String SHORT_ANSWERS = "use-short-answers";

    private static final int QUIT = 7;
    private static final Map<String, String> VIEWING_COMMANDS = Map.of(
            "C-l",
            "recenter",
            "C-v",
            "scroll-up-command",
            "<next>",
            "scroll-up-command",
            "<prior>",
            "scroll-down-command");

    private final Lisp lisp;
    private final Minibuffers minibuffers;
    private final Messages messages;
    private final BatchInput batchInput;
    private final Failures failures;

    ShortQuestions(Lisp lisp, Minibuffers minibuffers, Messages messages, BatchInput batchInput, Failures failures) {
        this.lisp = lisp;
        this.minibuffers = minibuffers;
        this.messages = messages;
        this.batchInput = batchInput;
        this.failures = failures;
    }

    /** Shows the text for a moment before a question is asked again. */
    void remind(String text) {
        lisp.message(text);
        if (!lisp.host().batch()) sitFor(lisp, 1);
    }

    /** Ask the question PROMPT, and return t if the answer is y and nil if it is n. */
    @Defun("y-or-n-p")
    boolean yOrN(String prompt) {
        String question = prompt + (prompt.isEmpty() || prompt.endsWith(" ") ? "" : " ") + "(y or n) ";
        for (String shown = question; ; shown = "Please answer y or n.  " + question) {
            String answer = minibuffers.readsStandardInput()
                    ? batchInput.readLine(LispString.of(shown))
                    : KeyNotation.singleKeyDescription(readAnswer(shown, true), false);
            boolean yes = List.of("y", "Y", "SPC").contains(answer);
            if (!yes && !List.of("n", "N", "DEL", "<deletechar>").contains(answer)) continue;
            if (!lisp.host().batch()) lisp.message(question + (yes ? "y" : "n"));
            return yes;
        }
    }

    /** Reads a key with the cursor after the prompt. The user may scroll meanwhile. */
    private Object readAnswer(String prompt, boolean quits) {
        Object shown = propertize(lisp, prompt, lisp.intern("face"), lisp.intern("minibuffer-prompt"));
        while (true) {
            Object key;
            try (Restore cursor = lisp.bind("cursor-in-echo-area", T)) {
                key = readKey(lisp, shown);
            }
            if (quits
                    && (Events.isCharacter(key, QUIT)
                            || Events.isCharacter(key, Events.withModifiers(']', InputEvent.CONTROL))))
                throw LispError.quit();
            if (Events.isCharacter(key, Keyboard.END_OF_MACRO))
                throw LispError.userError("The keyboard macro ended without answering: " + prompt.strip());
            String command = VIEWING_COMMANDS.get(KeyNotation.singleKeyDescription(key, false));
            if (command == null) return key;
            failures.reporting("", () -> callInteractively(lisp, lisp.intern(command)));
        }
    }

    /** Ask the question PROMPT, and return t if the answer is yes and nil if it is no, spelt out. */
    @Defun("yes-or-no-p")
    boolean yesOrNo(String prompt) {
        if (lisp.isTrue(SHORT_ANSWERS)) return yOrNP(lisp, prompt);
        while (true) {
            Object typed;
            try (Restore nested = lisp.bind(Minibuffers.ENABLE_RECURSIVE, T)) {
                typed = readFromMinibuffer(lisp, LispString.of(prompt + "(yes or no) "), NIL, NIL, false, T);
            }
            String answer = typed.toString().toLowerCase(Locale.ROOT);
            if (answer.equals("yes") || answer.equals("no")) return answer.equals("yes");
            ding(lisp);
            remind("Please answer yes or no.");
        }
    }

    /** Show PROMPT until one of the list CHARACTERS is typed, and return it. If the list is nil, any character will do. It is added to the variable HISTORY, if that is given. */
    @Defun
    Object readCharFromMinibuffer(String prompt, @Opt Object characters, Object history) {
        Object key = ShortQuestions_Calls.readCharChoice(lisp, prompt, characters);
        if (history != NIL && history != T && key instanceof Long c && c <= Chars.MAX)
            addToHistory(lisp, toSymbol(history), charToString(lisp, key));
        return key;
    }

    /** Show PROMPT until one of the list CHARACTERS is typed, and return it. With NO-QUIT, C-g is a character like any other. */
    @Defun
    Object readCharChoice(String prompt, @Opt Object characters, boolean noQuit) {
        while (true) {
            Object key = minibuffers.readsStandardInput()
                    ? (Object) (long) (batchInput.readLine(LispString.of(prompt)) + "\r").codePointAt(0)
                    : readAnswer(prompt, !noQuit);
            if (key instanceof Long && (characters == NIL || memq(key, characters) != NIL)) {
                messages.log(prompt + KeyNotation.singleKeyDescription(key, false));
                return key;
            }
            if (!lisp.host().batch()) ding(lisp);
        }
    }

    /** Ask PROMPT with CHOICES, a list of (CHARACTER NAME), and return the element whose character is typed. */
    @Feature("rmc")
    @Provides
    @Defun
    Object readMultipleChoice(String prompt, Object choices) {
        StringJoiner question = new StringJoiner(", ", prompt + " (", "): ");
        List<Object> characters = new ArrayList<>();
        for (Object choice : toArray(choices)) {
            characters.add(car(choice));
            question.add("[" + KeyNotation.singleKeyDescription(car(choice), false) + "] " + toText(cadr(choice)));
        }
        return assq(ShortQuestions_Calls.readCharChoice(lisp, question.toString(), listOf(characters)), choices);
    }
}
