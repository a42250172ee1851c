package stipple.core.loop;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.Chars;

/** Reads events until they make a whole key in the keymaps, translating and simplifying those that are unbound. */
public final class KeySequenceReader {
    /** Translations that are applied to all input, before the others. */
    @Defvar("(keymap)")
    static final String INPUT_DECODE_MAP = "input-decode-map";
    /** Translations that are applied to all keys, last. */
    @Defvar("(keymap)")
    static final String KEY_TRANSLATION_MAP = "key-translation-map";
    /** Non-nil if this command's key was bound only without its Shift. */
    @Defvar
    static final String SHIFT_TRANSLATED = "this-command-keys-shift-translated";
    /** The character that asks for help, also after a prefix key. */
    @Defvar("8")
    static final String HELP_CHAR = "help-char";
    /** Other events that do as `help-char' does. */
    @Defvar("(help f1 63)")
    static final String HELP_EVENTS = "help-event-list";
    /** The command that runs when `help-char' follows a prefix key and is not bound there. */
    @Defvar("describe-prefix-bindings")
    static final String PREFIX_HELP_COMMAND = "prefix-help-command";

    private final Lisp lisp;
    private final Keyboard keyboard;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final Events events;
    private final KeyEcho echo;
    private final CommandLoop commandLoop;

    /** A whole key, what it is bound to, and the keymaps that said so. */
    public record Sequence(List<Object> keys, Object binding, Cons maps) {}

    KeySequenceReader(
            Lisp lisp,
            Keyboard keyboard,
            Keymaps keymaps,
            ActiveKeymaps active,
            Events events,
            KeyEcho echo,
            CommandLoop commandLoop) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.keymaps = keymaps;
        this.active = active;
        this.events = events;
        this.echo = echo;
        this.commandLoop = commandLoop;
    }

    /** Reads a key in the keymaps in force, or in {@code only}. Null if the running macro ends first. */
    public @Nullable Sequence read(Object prompt, @Nullable Cons only) {
        return read(prompt, only, false);
    }

    /** At the top level, the key may come from any terminal. */
    @Nullable
    Sequence read(Object prompt, @Nullable Cons only, boolean topLevel) {
        lisp.set(SHIFT_TRANSLATED, NIL);
        Sequence sequence = new Reading(prompt, only).run(topLevel);
        if (sequence != null) keyboard.setCommandKeys(sequence.keys);
        return sequence;
    }

    private boolean isHelp(Object event) {
        return Equality.eq(event, lisp.value(HELP_CHAR)) || memq(event, lisp.value(HELP_EVENTS)) != NIL;
    }

    private final class Reading {
        private final Object prompt;
        private final @Nullable Cons only;
        private final List<Object> keys = new ArrayList<>();
        private final KeyTranslation decoding = new KeyTranslation(lisp, keymaps, INPUT_DECODE_MAP);
        private final KeyTranslation fallback = new KeyTranslation(lisp, keymaps, "local-function-key-map");
        private final KeyTranslation translation = new KeyTranslation(lisp, keymaps, KEY_TRANSLATION_MAP);
        private Cons maps = keymaps.makeSparseKeymap(NIL);
        private Object binding = NIL;
        /** How many of the keys the binding takes. */
        private int used;

        Reading(Object prompt, @Nullable Cons only) {
            this.prompt = prompt;
            this.only = only;
        }

        @Nullable
        Sequence run(boolean topLevel) {
            while (true) {
                // Timers that run during the wait see the unfinished key.
                if (keyboard.needsTerminal()) keyboard.setCommandKeys(keys);
                Object event = InputMethodState.next(
                        lisp, keys.isEmpty() && only == null, () -> echo.read(prompt, keys, topLevel));
                if (Events.isCharacter(event, Keyboard.END_OF_MACRO)) {
                    if (keys.isEmpty() || !lisp.isUnattended()) return null;
                    throw LispError.userError("The keys end after a prefix: " + KeyNotation.describe(keys));
                }
                add(event);
                // So do the filters and functions of the keymaps.
                keyboard.setCommandKeys(keys);
                if (resolve()) break;
            }
            keyboard.unread(keys.subList(used, keys.size()));
            return new Sequence(new ArrayList<>(keys.subList(0, used)), binding, maps);
        }

        /** A click is looked up in the keymaps of its place, after the name of its part of the screen. */
        private void add(Object event) {
            Object position =
                    event instanceof Cons list && list.cdr instanceof Cons rest && rest.car instanceof Cons click
                            ? click
                            : NIL;
            if (keys.isEmpty() || (position != NIL && keys.size() == 1 && keys.get(0) instanceof Symbol)) {
                commandLoop.followSelectedWindow(prompt == NIL && only == null);
                maps = only != null ? only : active.composed(position);
            }
            Object area = position == NIL || isForm(event, "mouse-movement") ? NIL : cadr(position);
            boolean named = area instanceof Symbol && area != NIL && only == null;
            if (named && (keys.isEmpty() || keys.get(keys.size() - 1) != area)) keys.add(area);
            keys.add(position == NIL ? event : asBoundWheelButton((Cons) event));
        }

        /** The wheel is also buttons 4 to 7: the strongest keymap that binds either name decides. */
        private Object asBoundWheelButton(Cons event) {
            Events.Parts parts = Events.Parts.of(symbolName(event.car));
            String button = MouseEvents.buttonNameOfWheel(parts.base());
            if (button == null || only != null) return event;
            Cons asButton = new Cons(events.symbol(parts.modifiers(), button), event.cdr);
            for (Object map : toArray(maps.cdr)) {
                for (Cons candidate : List.of(asButton, event)) {
                    List<Object> tried = new ArrayList<>(keys);
                    tried.add(candidate);
                    Object found = keymaps.lookup(keymaps.require(map), tried, false);
                    if (found != NIL && !(found instanceof Long)) return candidate;
                }
            }
            return event;
        }

        /** Whether the keys make a whole key, bound or not. */
        private boolean resolve() {
            while (true) {
                lisp.pollQuit();
                if (decoding.apply(keys, prompt)) {
                    fallback.rewind(0);
                    translation.rewind(0);
                    continue;
                }
                lookUp();
                if (binding == NIL && !decoding.isPending(keys) && fallback.apply(keys, prompt)) {
                    translation.rewind(Math.max(0, keys.size() - 1));
                    continue;
                }
                if (translation.apply(keys, prompt)) continue;
                if (keymaps.keymapp(binding)) return false;
                if (binding != NIL) return true;
                if (decoding.isPending(keys) || fallback.isPending(keys) || translation.isPending(keys)) return false;
                if (keys.get(used - 1) instanceof Cons click) return resolveClick(click);
                if (used > 1 && isHelp(keys.get(used - 1))) binding = lisp.value(PREFIX_HELP_COMMAND);
                else if (only == null && !tryAsMetaKey()) tryWithoutShift();
                return !keymaps.keymapp(binding);
            }
        }

        private void lookUp() {
            binding = maps;
            used = 0;
            for (Cons prefix = maps; prefix != null && used < keys.size(); prefix = keymaps.find(binding))
                binding = keymaps.binding(prefix, keys.get(used++), true);
        }

        /** Puts the event in place of the last one if it is bound there. */
        private boolean tryLast(Object event) {
            int last = used - 1;
            Object original = keys.set(last, event);
            lookUp();
            if (binding != NIL) return true;
            keys.set(last, original);
            lookUp();
            return false;
        }

        /** A triple click is tried as a double and then a single one, and a drag as a click. An unbound press is dropped. */
        private boolean resolveClick(Cons click) {
            Events.Parts parts = Events.Parts.of(symbolName(click.car));
            int modifiers = parts.modifiers();
            while ((modifiers & (Events.TRIPLE | Events.DOUBLE | Events.DRAG)) != 0) {
                if ((modifiers & Events.TRIPLE) != 0) modifiers ^= Events.TRIPLE | Events.DOUBLE;
                else modifiers &= (modifiers & Events.DOUBLE) != 0 ? ~Events.DOUBLE : ~Events.DRAG;
                if (tryLast(new Cons(events.symbol(modifiers, parts.base()), click.cdr)))
                    return !keymaps.keymapp(binding);
            }
            if ((modifiers & Events.DOWN) == 0 && (only != null || !isForm(click, "mouse-movement"))) return true;
            boolean named = used > 1 && keys.get(used - 2) == cadr(cadr(click));
            keys.subList(used - (named ? 2 : 1), keys.size()).clear();
            for (KeyTranslation stage : List.of(decoding, fallback, translation)) stage.rewind(keys.size());
            return false;
        }

        /** ESC and then a function key stands for that key with Meta. */
        private boolean tryAsMetaKey() {
            if (used < 2
                    || !Events.isCharacter(keys.get(used - 2), Events.ESCAPE)
                    || !(keys.get(used - 1) instanceof Symbol key)) return false;
            Events.Parts parts = Events.Parts.of(key.name());
            keys.remove(used - 2);
            used--;
            keys.set(used - 1, events.symbol(parts.modifiers() | InputEvent.META, parts.base()));
            lookUp();
            return binding != NIL;
        }

        private void tryWithoutShift() {
            Object event = keys.get(used - 1);
            Object plain = event;
            if (event instanceof Long c) {
                int base = (int) (c & Chars.MAX);
                plain = (c & InputEvent.SHIFT) != 0 ? c & ~InputEvent.SHIFT : c - base + Character.toLowerCase(base);
            } else if (event instanceof Symbol symbol) {
                Events.Parts parts = Events.Parts.of(symbol.name());
                plain = events.symbol(parts.modifiers() & ~InputEvent.SHIFT, parts.base());
            }
            if (Equality.eq(plain, event)) return;
            Object translated = keymaps.binding(keymaps.require(lisp.value("local-function-key-map")), plain, false);
            if (tryLast(plain)
                    || (translated instanceof LispVector one && one.items.length == 1 && tryLast(one.items[0])))
                lisp.set(SHIFT_TRANSLATED, T);
        }
    }
}
