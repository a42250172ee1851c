package stipple.core.loop;

import static stipple.core.keymap.Events_Calls.eventConvertList;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.EventReading_Calls.readEvent;

import java.util.List;
import java.util.Locale;
import stipple.core.declare.Defvar;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;

/** The standard translations of keys that are unbound, and the way to type modifiers that a terminal cannot send. */
final class TerminalKeys {
    private static final String[] NAMED_CHARACTERS = {
        "return",
        "tab",
        "backspace",
        "escape",
        "linefeed",
        "kp-enter",
        "kp-tab",
        "kp-space",
        "kp-add",
        "kp-subtract",
        "kp-multiply",
        "kp-divide",
        "kp-decimal",
        "kp-separator",
        "kp-equal"
    };
    private static final String THEIR_CHARACTERS = "\r\t\177\33\n\r\t +-*/.,=";

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final KeyNotation notation;

    TerminalKeys(Lisp lisp, Keymaps keymaps, KeyNotation notation) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.notation = notation;
    }

    /** Translations of keys that are unbound, such as <return> to RET. C-x @ c adds Control to the next key, and so on. */
    @Defvar
    Object functionKeyMap() {
        Cons map = keymaps.makeSparseKeymap(NIL);
        for (int i = 0; i < NAMED_CHARACTERS.length; i++) {
            long c = THEIR_CHARACTERS.charAt(i);
            translate(map, NAMED_CHARACTERS[i], c);
            if (c < ' ' || c == 0x7F) translate(map, "M-" + NAMED_CHARACTERS[i], c | InputEvent.META);
        }
        for (long digit = 0; digit <= 9; digit++) translate(map, "kp-" + digit, '0' + digit);
        for (String name : List.of("home", "end", "left", "right", "up", "down", "prior", "next", "begin", "insert"))
            translate(map, "kp-" + name, lisp.intern(name));
        translate(map, "delete", lisp.intern("deletechar"));
        translate(map, "kp-delete", lisp.intern("deletechar"));
        translate(map, "S-tab", lisp.intern("backtab"));
        keymaps.define(map, List.of(0L), new LispVector((long) (InputEvent.CONTROL | ' ')));
        for (String modifier : List.of("alt", "control", "hyper", "meta", "Shift", "super"))
            keymaps.define(
                    map,
                    notation.parse("C-x @ " + modifier.charAt(0)),
                    new JavaFunction("apply-modifier", unusedPrompt -> nextKeyWith(modifier.toLowerCase(Locale.ROOT))));
        return map;
    }

    private void translate(Cons map, String name, Object event) {
        keymaps.define(map, List.of(lisp.intern(name)), new LispVector(event));
    }

    private LispVector nextKeyWith(String modifier) {
        return new LispVector(
                eventConvertList(lisp, toList(list(lisp.intern(modifier), Events.head(readEvent(lisp))))));
    }

    /** This terminal's translations of keys that are unbound. It inherits from `function-key-map'. */
    @Defvar
    Object localFunctionKeyMap() {
        return makeComposedKeymap(lisp, NIL, lisp.value("function-key-map"));
    }
}
