package stipple.core.minibuffer;

import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.numberToString;
import static stipple.core.lisp.builtin.StringFunctions_Calls.concat;
import static stipple.core.lisp.runtime.Calling_Calls.apply;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Keyboard_Calls.clearThisCommandKeys;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Reading strings, numbers, regexps, passwords and Lisp objects. */
@Feature("minibuffer")
final class TextReading {
    /** The regexps that were read, newest first. */
    @Defvar
    static final String REGEXP_HISTORY = "regexp-history";
    /** The numbers that were read, newest first. */
    @Defvar
    static final String NUMBER_HISTORY = "read-number-history";
    /** How `format-prompt' shows a default. */
    @Defvar("\" (default %s)\"")
    static final String DEFAULT_FORMAT = "minibuffer-default-prompt-format";
    /** The keys of a minibuffer that takes no white space. */
    @Defmap(
            parent = "minibuffer-local-map",
            keys = {"SPC = exit-minibuffer", "TAB = exit-minibuffer"})
    static final String NO_SPACE_MAP = "minibuffer-local-ns-map";
    /** The keys of a minibuffer that reads a password. */
    @Defmap(parent = "minibuffer-local-map", keys = "C-u = delete-minibuffer-contents")
    static final String PASSWORD_MAP = "read-passwd-map";

    private final Lisp lisp;
    private final Minibuffers minibuffers;
    private final ShortQuestions shortQuestions;

    TextReading(Lisp lisp, Minibuffers minibuffers, ShortQuestions shortQuestions) {
        this.lisp = lisp;
        this.minibuffers = minibuffers;
        this.shortQuestions = shortQuestions;
    }

    /** Return PROMPT, formatted with any ARGUMENTS, then the first of DEFAULTS if there is one, then a colon. */
    @Defun
    LispString formatPrompt(LispString prompt, Object defaults, Object... arguments) {
        Object text = arguments.length == 0 ? prompt : apply(lisp, lisp.intern("format"), prompt, list(arguments));
        Object first = Minibuffers.firstDefault(defaults);
        boolean none = first == NIL || (first instanceof LispString string && string.length() == 0);
        return concat(lisp, text, none ? NIL : format(lisp, lisp.value(DEFAULT_FORMAT), first), ": ");
    }

    /** Read a string after PROMPT. INITIAL, HISTORY and INHERIT-INPUT-METHOD are as in `read-from-minibuffer'. An empty answer gives the first of DEFAULTS. */
    @Defun
    Object readString(
            LispString prompt, @Opt Object initial, Object history, Object defaults, boolean inheritInputMethod) {
        Object text = readFromMinibuffer(lisp, prompt, initial, NIL, false, history, defaults, inheritInputMethod);
        return toLispString(text).length() == 0 && defaults != NIL ? Minibuffers.firstDefault(defaults) : text;
    }

    /** Read a string after PROMPT, starting from INITIAL. A space or a tab ends it. INHERIT-INPUT-METHOD is as in `read-from-minibuffer'. */
    @Defun
    Object readNoBlanksInput(LispString prompt, @Opt Object initial, boolean inheritInputMethod) {
        return readFromMinibuffer(lisp, prompt, initial, lisp.value(NO_SPACE_MAP), false, NIL, NIL, inheritInputMethod);
    }

    /** Read a Lisp object after PROMPT, starting from the text INITIAL. */
    @Defun
    Object readMinibuffer(LispString prompt, @Opt Object initial) {
        return readFromMinibuffer(lisp, prompt, initial, NIL, true);
    }

    /** Read a Lisp form after PROMPT, starting from the text INITIAL, and return its value. */
    @Defun
    Object evalMinibuffer(LispString prompt, @Opt Object initial) {
        return lisp.eval(TextReading_Calls.readMinibuffer(lisp, prompt, initial));
    }

    /** Read a number after PROMPT, asking until one is given. An empty answer gives the first of DEFAULTS. HISTORY is the history variable. */
    @Defun
    Object readNumber(String prompt, @Opt Object defaults, Object history) {
        Object first = Minibuffers.firstDefault(defaults);
        LispString question = first == NIL
                ? LispString.of(prompt)
                : TextReading_Calls.formatPrompt(lisp, LispString.of(prompt.replaceFirst(":?\\s*$", "")), first);
        List<Object> offered = new ArrayList<>();
        for (Object number : defaults instanceof Cons ? toList(defaults) : List.of(defaults))
            if (number != NIL) offered.add(toLisp(numberToString(lisp, number)));
        while (true) {
            String text = toText(TextReading_Calls.readString(
                    lisp, question, NIL, history == NIL ? lisp.intern(NUMBER_HISTORY) : history, listOf(offered)));
            try {
                if (lisp.read(text) instanceof Number number) return number;
            } catch (LispError unreadable) {
                if (!unreadable.is(lisp, "error")) throw unreadable;
            }
            shortQuestions.remind("Please enter a number.");
        }
    }

    /**
     * Read a regexp after PROMPT. DEFAULTS is a regexp, a list of them, or a function that returns such; an empty
     * answer gives the first. HISTORY is the history variable.
     */
    @Defun
    Object readRegexp(LispString prompt, @Opt Object defaults, Object history) {
        Object variable = history == NIL ? lisp.intern(REGEXP_HISTORY) : history;
        Object offered = defaults;
        if (isSymbol(defaults, "regexp-history-last"))
            offered = car(lisp.variables().get(toSymbol(variable)));
        else if (defaults != NIL && lisp.isFunction(defaults)) offered = lisp.funcall(defaults);
        return TextReading_Calls.readString(
                lisp,
                prompt.toString().stripTrailing().endsWith(":")
                        ? prompt
                        : TextReading_Calls.formatPrompt(lisp, prompt, offered),
                NIL,
                variable,
                offered,
                true);
    }

    /** Read a password after PROMPT, showing stars. With CONFIRM, read it twice. An empty answer gives DEFAULT-VALUE. */
    @Defun
    Object readPasswd(LispString prompt, @Opt boolean confirm, Object defaultValue) {
        LispString password = readHidden(prompt);
        while (confirm && !password.contentEquals(readHidden(LispString.of("Confirm password: ")))) {
            shortQuestions.remind("Password not repeated accurately; please start over");
            password = readHidden(prompt);
        }
        return password.length() == 0 && defaultValue != NIL ? defaultValue : password;
    }

    private LispString readHidden(LispString prompt) {
        try (Restore nested = lisp.bind(Minibuffers.ENABLE_RECURSIVE, T);
                Restore setUp = minibuffers.settingUp(this::hideInput)) {
            return minibuffers.ask(new Minibuffers.Question(prompt, NIL, lisp.value(PASSWORD_MAP), T, NIL, false));
        } finally {
            clearThisCommandKeys(lisp);
        }
    }

    private void hideInput() {
        Buffer buffer = Objects.requireNonNull(minibuffers.active());
        long start = minibuffers.minibufferPromptEnd();
        Overlay stars = buffer.overlays().add(start, start);
        addHook(
                lisp,
                lisp.intern("after-change-functions"),
                JavaFunction.running("hide-password", () -> {
                    stars.move(buffer, start, buffer.end());
                    stars.put(lisp.intern("display"), LispString.of("*".repeat((int)
                                    Math.max(0, buffer.end() - start))));
                }),
                NIL,
                true);
    }
}
