package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toDouble;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.List;
import java.util.Objects;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Lisp's ways to read an event, a character or a key. */
public final class EventReading {
    private final Lisp lisp;
    private final Keyboard keyboard;
    private final KeySequenceReader reader;
    private final Keymaps keymaps;
    private final Messages messages;
    private final Lazy<ScriptedKeys> script;

    EventReading(
            Lisp lisp,
            Keyboard keyboard,
            KeySequenceReader reader,
            Keymaps keymaps,
            Messages messages,
            Lazy<ScriptedKeys> script) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.reader = reader;
        this.keymaps = keymaps;
        this.messages = messages;
        this.script = script;
    }

    /** Read one event, showing PROMPT. With SECONDS, return nil if none comes in that time. With INHERIT-INPUT-METHOD, use the input method. */
    @Defun
    public Object readEvent(@Opt Object prompt, Object inheritInputMethod, Object seconds) {
        boolean typed = keyboard.needsTerminal();
        if (prompt != NIL && typed) messages.show(toLispString(prompt));
        long deadline = seconds == NIL ? Waiter.FOREVER : Waiter.after(toDouble(seconds));
        Object event = InputMethodState.next(
                lisp, inheritInputMethod != NIL, () -> Objects.requireNonNullElse(keyboard.read(deadline), NIL));
        if (event == NIL) return NIL;
        if (Events.isCharacter(event, Keyboard.END_OF_MACRO)) {
            if (seconds == NIL) script.get().endedAtPrompt(prompt);
            return event;
        }
        if (typed && Events.isCharacter(event, EventQueue.QUIT_CHAR) && !lisp.isTrue("inhibit-quit"))
            throw LispError.quit();
        if (!isForm(event, "mouse-movement")) keyboard.commandKeys().add(event);
        return event;
    }

    /** Read a character, as `read-event' does with PROMPT, INHERIT-INPUT-METHOD and SECONDS. Any other event is an error. */
    @Defun
    Object readChar(@Opt Object prompt, Object inheritInputMethod, Object seconds) {
        Object event = asCharacter(EventReading_Calls.readEvent(lisp, prompt, inheritInputMethod, seconds));
        if (event == NIL || event instanceof Long) return event;
        keyboard.unread(List.of(event));
        throw LispError.error("Non-character input-event");
    }

    /** Read a character, as `read-event' does with PROMPT, INHERIT-INPUT-METHOD and SECONDS. Other events are skipped. */
    @Defun
    Object readCharExclusive(@Opt Object prompt, Object inheritInputMethod, Object seconds) {
        while (true) {
            Object event = asCharacter(EventReading_Calls.readEvent(lisp, prompt, inheritInputMethod, seconds));
            if (event == NIL || event instanceof Long) return event;
        }
    }

    /** A key such as <return> counts as its character. */
    private Object asCharacter(Object event) {
        Object translated = event instanceof Symbol
                ? keymaps.binding(keymaps.require(lisp.value("function-key-map")), event, false)
                : NIL;
        return translated instanceof LispVector keys && keys.items.length == 1 && keys.items[0] instanceof Long c
                ? c
                : event;
    }

    /** Read one event, showing PROMPT, and translate it as a key is. With RAW, presses of the mouse are not skipped. */
    @Defun
    public Object readKey(@Opt Object prompt, boolean raw) {
        List<Object> commandKeys = keyboard.commandKeys();
        Cons map = keymaps.makeSparseKeymap(NIL);
        if (raw) keymaps.define(map, List.of(T), lisp.intern("ignore"));
        try (Restore silent = lisp.bind(KeyEcho.DELAY, NIL)) {
            KeySequenceReader.Sequence sequence = reader.read(prompt, map);
            if (sequence == null) {
                script.get().endedAtPrompt(prompt);
                return Keyboard.END_OF_MACRO;
            }
            keyboard.unread(sequence.keys().subList(1, sequence.keys().size()));
            return sequence.keys().get(0);
        } finally {
            keyboard.setCommandKeys(commandKeys);
        }
    }

    /** Read a whole key, showing PROMPT, and return it as a vector. With CONTINUE-ECHO, it is added to `this-command-keys' instead of replacing them. With KEEP-CASE, an unbound capital stays one. */
    @Defun
    public LispVector readKeySequenceVector(
            Object prompt,
            @Opt boolean continueEcho,
            boolean keepCase,
            Object unusedSwitchFrame,
            Object unusedCommandLoop) {
        List<Object> earlier = keyboard.commandKeys();
        KeySequenceReader.Sequence sequence = reader.read(prompt == NIL ? LispString.of("") : prompt, null);
        if (sequence == null) {
            script.get().endedAtPrompt(prompt);
            return new LispVector();
        }
        if (continueEcho) keyboard.commandKeys().addAll(0, earlier);
        if (keepCase && lisp.isTrue(KeySequenceReader.SHIFT_TRANSLATED))
            sequence.keys().set(sequence.keys().size() - 1, lisp.value(Keyboard.LAST_INPUT_EVENT));
        return new LispVector(sequence.keys().toArray());
    }

    /** As `read-key-sequence-vector' with PROMPT, CONTINUE-ECHO and KEEP-CASE, but return a string if the keys are all ASCII. */
    @Defun
    Object readKeySequence(
            Object prompt,
            @Opt boolean continueEcho,
            boolean keepCase,
            Object unusedSwitchFrame,
            Object unusedCommandLoop) {
        return Events.pack(Events.of(EventReading_Calls.readKeySequenceVector(lisp, prompt, continueEcho, keepCase)));
    }
}
