package stipple.app.writing.input;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.edit.search.IsearchPrompt_Calls.isearchMessagePrefix;
import static stipple.core.edit.typing.SelfInsertion_Calls.selfInsertCommand;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferp;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Events;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.InputMethodState;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.Waiter;

/** Reads the keys of one rule, showing what they give so far. The buffer changes only when they are complete. */
@Feature("quail")
final class Composition {
    /** Non-nil shows in the echo area which keys may follow those typed for an input method. */
    @Defvar("t")
    static final String VERBOSE = "input-method-verbose-flag";
    /** Non-nil underlines text that more keys of an input method may yet change. */
    @Defvar("t")
    static final String HIGHLIGHT = "input-method-highlight-flag";

    private static final int MOST_HINTS = 12;
    private static final long DELETE = 127;

    private final Lisp lisp;
    private final Caret caret;
    private final Keyboard keyboard;
    private final Catalogue catalogue;
    private final Messages messages;

    Composition(Lisp lisp, Caret caret, Keyboard keyboard, Catalogue catalogue, Messages messages) {
        this.lisp = lisp;
        this.caret = caret;
        this.keyboard = keyboard;
        this.catalogue = catalogue;
        this.messages = messages;
    }

    /** Read the keys that follow KEY in a rule of this buffer's input method, and return the characters that they give. */
    @Defun
    List<Object> quailInputMethod(Object key) {
        if (!lisp.isTrue(InputMethodState.CURRENT) || (isCommandKey(key) && !lisp.isTrue("isearch-mode")))
            return List.of(key);
        return compose(
                catalogue.named(lisp.value(InputMethodState.CURRENT).toString()).rules(), key);
    }

    /** Where text cannot be typed, letters are commands; so are those that a prefix argument or a question takes. */
    private boolean isCommandKey(Object key) {
        Object overriding = lisp.value(ActiveKeymaps.OVERRIDING_TERMINAL_MAP);
        return (lisp.isTrue(EditPath.READ_ONLY) && !lisp.isTrue(EditPath.INHIBIT_READ_ONLY))
                || lisp.isTrue(ActiveKeymaps.OVERRIDING_MAP)
                || (overriding != NIL && lookupKey(lisp, overriding, new LispVector(new Object[] {key})) != NIL);
    }

    void typeOnce(String method) {
        Rules rules = catalogue.named(method).rules();
        Object key = readEvent(lisp);
        if (!isPrintable(key)) keyboard.unread(List.of(key));
        else for (Object character : compose(rules, key)) selfInsertCommand(lisp, 1, character);
    }

    private static boolean isPrintable(Object event) {
        return event instanceof Long code && code >= ' ' && code < DELETE;
    }

    private List<Object> compose(Rules rules, Object first) {
        if (!isPrintable(first)) return List.of(first);
        String keys = Character.toString(toInt(first));
        Overlay preview = new Overlay(false, false);
        LispString shown = messages.currentMessage();
        try {
            while (!keys.isEmpty() && !rules.longerThan(keys).isEmpty()) {
                if (!lisp.isTrue(Keyboard.EXECUTING_MACRO)) show(rules, keys, preview);
                if (keyboard.isMacroUsedUp()) break;
                Object event = Objects.requireNonNull(keyboard.read(Waiter.FOREVER));
                String longer = isPrintable(event) ? keys + Character.toString(toInt(event)) : "";
                if (Events.isCharacter(event, DELETE)) {
                    keys = keys.substring(0, keys.length() - 1);
                } else if (!longer.isEmpty()
                        && (rules.textOf(longer) != null
                                || !rules.longerThan(longer).isEmpty())) {
                    keys = longer;
                } else {
                    keyboard.unread(List.of(event));
                    break;
                }
            }
        } finally {
            if (preview.buffer() != null) messages.show(shown);
            preview.delete();
        }
        int used = translatedLength(rules, keys);
        keyboard.unread(charactersOf(keys.substring(used)));
        return charactersOf(textOf(rules, keys.substring(0, used)));
    }

    /** How many of the keys make the longest rule; one key that makes none stands for itself. */
    private static int translatedLength(Rules rules, String keys) {
        int length = keys.length();
        while (length > 1 && rules.textOf(keys.substring(0, length)) == null) length--;
        return length;
    }

    private static String textOf(Rules rules, String keys) {
        return Objects.requireNonNullElse(rules.textOf(keys), keys);
    }

    private static List<Object> charactersOf(String text) {
        return text.codePoints().<Object>mapToObj(c -> (long) c).toList();
    }

    private void show(Rules rules, String keys, Overlay preview) {
        int used = translatedLength(rules, keys);
        String text = textOf(rules, keys.substring(0, used)) + keys.substring(used);
        preview.move(caret.buffer(), caret.point(), caret.point());
        if (lisp.isTrue("isearch-mode")) {
            messages.show(LispString.of(isearchMessagePrefix(lisp) + lisp.textValue("isearch-message") + text));
            return;
        }
        Object face = lisp.isTrue(HIGHLIGHT) ? lisp.intern("underline") : NIL;
        overlayPut(lisp, preview, lisp.intern("before-string"), propertize(lisp, text, lisp.intern("face"), face));
        if (lisp.isTrue(VERBOSE) && !minibufferp(lisp)) messages.show(LispString.of(hints(rules, keys)));
    }

    private static String hints(Rules rules, String keys) {
        return rules.longerThan(keys).entrySet().stream()
                .limit(MOST_HINTS)
                .map(rule -> rule.getKey().replace(" ", " SPC") + " " + rule.getValue())
                .collect(Collectors.joining("   "));
    }
}
