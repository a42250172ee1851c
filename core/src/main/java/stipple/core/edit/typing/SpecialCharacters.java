package stipple.core.edit.typing;

import static stipple.core.edit.typing.CharacterDeletion_Calls.deleteChar;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.builtin.CharacterProperties_Calls.charFromName;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readChar;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.primitives.BufferText;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventReading_Calls;
import stipple.core.loop.Keyboard;
import stipple.core.text.Chars;

/** Typing characters that have no key of their own. */
@Feature("simple")
final class SpecialCharacters {
    /** The radix, from 2 to 36, of a character code typed after C-q. */
    @Defvar("8")
    static final String RADIX = "read-quoted-char-radix";

    private final Lisp lisp;
    private final Lazy<Keyboard> keyboard;
    private final BufferText text;

    private @Nullable Object names;

    SpecialCharacters(Lisp lisp, Lazy<Keyboard> keyboard, BufferText text) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.text = text;
    }

    /** Insert the next character typed, whatever it is, COUNT times. Digits give a character's code, in octal by default. */
    @Command(value = "*p", keys = "C-q", properties = "delete-selection t")
    void quotedInsert(long count) {
        boolean binary = isSymbol(lisp.value(SelfInsertion.OVERWRITE), SelfInsertion.BINARY);
        Object typed = lisp.isTrue(SelfInsertion.OVERWRITE) && !binary
                ? readChar(lisp)
                : SpecialCharacters_Calls.readQuotedChar(lisp);
        if (!(typed instanceof Long c) || c > Chars.MAX)
            throw LispError.userError(singleKeyDescription(lisp, typed) + " is not a valid character");
        if (binary && count > 0) deleteChar(lisp, count);
        SpecialCharacters_Calls.insertChar(lisp, c, count, true);
    }

    /** Read one character, or digits that give its code, showing PROMPT. RET ends the digits; any other key ends them and is run. */
    @Defun
    Object readQuotedChar(@Nullable String prompt) {
        int radix = lisp.intValue(RADIX);
        StringBuilder digits = new StringBuilder();
        long code = 0;
        while (true) {
            if (!digits.isEmpty() && keyboard.get().isMacroUsedUp()) return code;
            Object event = readEvent(prompt == null ? null : prompt + digits + "-", digits.isEmpty());
            int digit = event instanceof Long c && c < 128 ? Character.digit(c.intValue(), radix) : -1;
            if (digit < 0 && digits.isEmpty()) return asCharacter(event);
            if (digit < 0) {
                if (!asCharacter(event).equals((long) '\r'))
                    lisp.set("unread-command-events", cons(event, lisp.value("unread-command-events")));
                return code;
            }
            code = code * radix + digit;
            if (code > Chars.MAX) throw LispError.userError("The character code is too large");
            digits.append(' ').append(Character.forDigit(digit, radix));
        }
    }

    private Object readEvent(@Nullable String prompt, boolean quitIsCharacter) {
        try (Restore quitting = lisp.bind("inhibit-quit", quitIsCharacter)) {
            Object event = EventReading_Calls.readEvent(lisp, prompt);
            if (quitIsCharacter) lisp.clearQuit();
            return event;
        }
    }

    private static Object asCharacter(Object event) {
        return switch (symbolName(event)) {
            case "return" -> (long) '\r';
            case "tab" -> (long) '\t';
            case "escape" -> 27L;
            case "backspace" -> 127L;
            default -> event;
        };
    }

    /** Read a character by its Unicode name, with completion, or by its code in hex or as Lisp writes numbers. Show PROMPT. */
    @Defun
    long readCharByName(String prompt) {
        String answer;
        try (Restore folding = lisp.bind("completion-ignore-case", T)) {
            answer = toText(completingRead(lisp, prompt, lisp.intern("character-name-completion")))
                    .strip();
        }
        Object code = toLisp(charFromName(lisp, answer, true));
        if (code == NIL && answer.matches("[0-9a-fA-F]{1,6}")) code = Long.parseLong(answer, 16);
        else if (code == NIL && answer.matches("#([bBoOxX]|[0-9]+[rR])[0-9a-zA-Z]+")) code = lisp.read(answer);
        if (code instanceof Long c && c <= Chars.MAX) return c;
        throw LispError.error("Invalid character");
    }

    /** Complete TEXT as the name of a character. PREDICATE and ACTION are those of any completion function. */
    @Defun
    Object characterNameCompletion(Object text, Object predicate, Object action) {
        // Listing the names takes a moment, which a code typed in hex is spared.
        if (action instanceof Cons || isSymbol(action, "metadata")) return NIL;
        if (names == null) names = allNames();
        return completeWithAction(lisp, action, names, text, predicate);
    }

    private Object allNames() {
        List<String> all = new ArrayList<>();
        for (int c = 0; c < 0x20000; c++) {
            lisp.pollQuit();
            String name = Character.getName(c);
            // Ideographs and the like are named only by their block and code.
            if (name != null && !name.endsWith(" " + Integer.toHexString(c).toUpperCase(Locale.ROOT))) all.add(name);
        }
        return listOf(all);
    }

    /** Insert CHARACTER, or COUNT of it. With INHERIT, it takes the sticky properties of the text around. */
    @Command(reader = "readCharacter", keys = "C-x 8 RET")
    void insertChar(Object character, @Opt(1) long count, boolean inherit) {
        text.insertRepeated(toChar(character), count, inherit);
    }

    List<Object> readCharacter() {
        Object count = prefixNumericValue(lisp, lisp.value("current-prefix-arg"));
        return List.of(
                SpecialCharacters_Calls.readCharByName(lisp, "Insert character (Unicode name or hex): "), count, T);
    }
}
