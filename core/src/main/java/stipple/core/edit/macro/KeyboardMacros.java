package stipple.core.edit.macro;

import static stipple.core.edit.macro.MacroCounter_Calls.kmacroInsertCounter;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.loop.RecursiveEdits_Calls.recursiveEdit;
import static stipple.core.loop.TerminalLink_Calls.ding;
import static stipple.core.loop.TerminalLink_Calls.redisplay;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.declare.Provides;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.PrefixArguments;

/** Recording keyboard macros, running them, and the ring of earlier ones. */
@Feature("kmacro")
@Provides
public final class KeyboardMacros {
    /** The keyboard macros before the last, newest first, each as (KEYS COUNTER FORMAT). */
    @Defvar
    static final String RING = "kmacro-ring";
    /** How many keyboard macros `kmacro-ring' keeps. */
    @Defvar("8")
    static final String RING_MAX = "kmacro-ring-max";

    /** Non-nil makes C-u F3 run the last macro before adding to it, and C-u C-u F3 not; nil swaps them. */
    @Defvar("t")
    static final String RUN_FIRST = "kmacro-execute-before-append";
    /** The key that runs a keyboard macro again after `kmacro-call-macro': t for the last one typed, or nil for none. */
    @Defvar("t")
    static final String REPEAT_KEY = "kmacro-call-repeat-key";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Keyboard keyboard;
    private final MacroCounter counter;
    private final Messages messages;
    private final Keymaps keymaps;
    private final KeyNotation keyNotation;

    KeyboardMacros(
            Lisp lisp,
            Buffers buffers,
            Keyboard keyboard,
            MacroCounter counter,
            Messages messages,
            Keymaps keymaps,
            KeyNotation keyNotation) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.keyboard = keyboard;
        this.counter = counter;
        this.messages = messages;
        this.keymaps = keymaps;
        this.keyNotation = keyNotation;
    }

    public Object last() {
        if (!lisp.isTrue(Keyboard.LAST_MACRO)) throw LispError.userError("No kbd macro has been defined");
        return lisp.value(Keyboard.LAST_MACRO);
    }

    private boolean isDefining() {
        return lisp.isTrue(Keyboard.DEFINING_MACRO);
    }

    /** Record the keys that follow as a keyboard macro. With APPEND, add them to the last one, running it first unless NO-RUN. */
    @Command("P")
    @Primitive
    void startKbdMacro(boolean append, @Opt boolean noRun) {
        if (isDefining()) throw LispError.error("Already defining kbd macro");
        List<Object> start = append ? Events.of(last()) : List.of();
        lisp.message(append ? "Appending to kbd macro..." : "Defining kbd macro...");
        if (append && !noRun) executeKbdMacro(lisp, last());
        keyboard.startRecording(start);
    }

    /** End the keyboard macro. With COUNT, run it so often, counting its definition; 0 means until an error. */
    @Command("p")
    @Primitive
    void endKbdMacro(@Opt(1) long count, Object loopFunction) {
        if (!isDefining()) throw LispError.error("Not defining kbd macro");
        keyboard.stopRecording();
        lisp.message("Keyboard macro defined");
        if (count == 0 || count > 1) executeKbdMacro(lisp, last(), Math.max(0, count - 1), loopFunction);
    }

    /** Run the last keyboard macro COUNT times; 0 means until an error. LOOP-FUNCTION is as in `execute-kbd-macro'. */
    @Command("p")
    @Primitive
    void callLastKbdMacro(@Opt Object count, Object loopFunction) {
        if (isDefining()) throw LispError.error("Can’t execute anonymous macro while defining one");
        // The macro's first command follows the previous command, and the next command follows the macro's last.
        lisp.set(CommandLoop.THIS_COMMAND, lisp.value(CommandLoop.LAST_COMMAND));
        messages.clear();
        executeKbdMacro(lisp, last(), count, loopFunction);
        lisp.set(CommandLoop.THIS_COMMAND, lisp.value(CommandLoop.LAST_COMMAND));
    }

    /**
     * Record the keys that follow as a keyboard macro. A numeric ARGUMENT is its counter's first value. With C-u, run
     * the last macro and add to it; with C-u C-u, add to it without running it.
     */
    @Command(
            value = "P",
            keys = {"C-x (", "C-x C-k s", "C-x C-k C-s"})
    void kmacroStartMacro(Object argument) {
        if (isDefining() || lisp.isTrue(Keyboard.EXECUTING_MACRO)) {
            lisp.message("Already defining keyboard macro.");
            return;
        }
        if (!(argument instanceof Cons)) {
            MacroRing_Calls.kmacroPushRing(lisp);
            counter.startNew(argument);
        }
        startKbdMacro(
                argument instanceof Cons,
                argument instanceof Cons
                        && (PrefixArguments.prefixNumericValue(argument) > 4) == lisp.isTrue(RUN_FIRST));
    }

    /** End the keyboard macro. With ARGUMENT, run it that often, counting its definition; 0 means until an error. */
    @Command(value = "P", keys = "C-x )")
    void kmacroEndMacro(Object argument) {
        if (lisp.isTrue(Keyboard.EXECUTING_MACRO)) return;
        endKbdMacro(PrefixArguments.prefixNumericValue(argument), counter.loopFunction());
        if (!Events.of(last()).isEmpty()) return;
        lisp.message("Ignore empty macro");
        dropLast();
    }

    /** Run the last keyboard macro ARGUMENT times; 0 means until an error. Unless NO-REPEAT, the last key then runs it again. */
    @Command("P")
    void kmacroCallMacro(Object argument, @Opt boolean noRepeat) {
        List<Object> keys = keyboard.commandKeys();
        Object key = lisp.value(CommandLoop.LAST_COMMAND_EVENT);
        callLastKbdMacro(argument, counter.loopFunction());
        Object chosen = lisp.value(REPEAT_KEY);
        if (!noRepeat && chosen != NIL && (chosen != T || keys.size() > 1)) offerAgain(chosen == T ? key : chosen);
    }

    /** Run the last keyboard macro once more, and let the same key do so again. */
    @Command
    void kmacroCallAgain() {
        Object key = lisp.value(CommandLoop.LAST_COMMAND_EVENT);
        callLastKbdMacro(NIL, counter.loopFunction());
        offerAgain(key);
    }

    private void offerAgain(Object key) {
        lisp.message("(Type " + KeyNotation.singleKeyDescription(key, false) + " to repeat macro)");
        setTransientMap(lisp, list(lisp.intern("keymap"), cons(key, lisp.intern("kmacro-call-again"))));
    }

    /** End the keyboard macro if one is being defined, and run it ARGUMENT times. The last key then runs it again. */
    @Command(value = "P", keys = "C-x e")
    void kmacroEndAndCallMacro(Object argument) {
        if (isDefining()) KeyboardMacros_Calls.kmacroEndMacro(lisp, NIL);
        KeyboardMacros_Calls.kmacroCallMacro(lisp, argument);
    }

    /** Begin a keyboard macro, with ARGUMENT as in `kmacro-start-macro'. Within one, insert its counter. */
    @Command(value = "P", keys = "<f3>")
    void kmacroStartMacroOrInsertCounter(Object argument) {
        if (isDefining() || lisp.isTrue(Keyboard.EXECUTING_MACRO)) kmacroInsertCounter(lisp, argument);
        else KeyboardMacros_Calls.kmacroStartMacro(lisp, argument);
    }

    /** End the keyboard macro that is being defined; or else run the last one ARGUMENT times, or with C-u the one before. */
    @Command(
            name = {"kmacro-end-or-call-macro", "kmacro-end-or-call-macro-repeat"},
            value = "P",
            keys = {"<f4>", "C-x C-k C-k"})
    void kmacroEndOrCallMacro(Object argument) {
        if (isDefining()) KeyboardMacros_Calls.kmacroEndMacro(lisp, argument);
        else if (argument instanceof Cons) KeyboardMacros_Calls.kmacroCallRing2nd(lisp, NIL);
        else KeyboardMacros_Calls.kmacroCallMacro(lisp, argument);
    }

    private void dropLast() {
        if (lisp.isTrue(RING)) MacroRing_Calls.kmacroPopRing(lisp);
        else lisp.set(Keyboard.LAST_MACRO, NIL);
    }

    /** Reorders all the macros, the last one first, and shows the new last one. */
    private void reorder(Consumer<List<Object>> change) {
        last();
        List<Object> all = toList(cons(MacroRing_Calls.kmacroRingHead(lisp), lisp.value(RING)));
        if (all.size() < 2) throw LispError.userError("Only one keyboard macro defined");
        change.accept(all);
        MacroRing_Calls.kmacroSplitRingElement(lisp, all.get(0));
        lisp.set(RING, all.subList(1, all.size()));
        showLast("Macro: ");
    }

    /** Make the keyboard macro before the last one the last. */
    @Command(keys = "C-x C-k C-p")
    void kmacroCycleRingPrevious() {
        reorder(all -> Collections.rotate(all, -1));
        offerRingKeys();
    }

    /** Make the oldest keyboard macro the last one. */
    @Command(keys = "C-x C-k C-n")
    void kmacroCycleRingNext() {
        reorder(all -> Collections.rotate(all, 1));
        offerRingKeys();
    }

    /** After one command on the ring, the next ones need no prefix. */
    private void offerRingKeys() {
        Cons map = keymaps.makeSparseKeymap(NIL);
        for (Object key : keyNotation.parse("C-p C-n C-k C-d C-v"))
            keymaps.define(
                    map, List.of(key), keymaps.binding(keymaps.require(lisp.value("kmacro-keymap")), key, false));
        setTransientMap(lisp, map);
    }

    /** Exchange the last two keyboard macros. */
    @Command(keys = "C-x C-k C-t")
    void kmacroSwapRing() {
        reorder(all -> Collections.swap(all, 0, 1));
    }

    /** Forget the last keyboard macro, and make the one before it the last. */
    @Command(keys = "C-x C-k C-d")
    void kmacroDeleteRingHead() {
        last();
        dropLast();
        if (lisp.isTrue(Keyboard.LAST_MACRO)) showLast("Macro: ");
        else lisp.message("Keyboard macro ring is now empty");
    }

    /** Show the keys of the last keyboard macro. */
    @Command(keys = "C-x C-k C-v")
    void kmacroViewMacro() {
        showLast("Last macro: ");
    }

    private void showLast(String label) {
        lisp.message(label + MacroNotation.describe(Events.of(last())));
    }

    /** Run the keyboard macro before the last one, ARGUMENT times. */
    @Command(name = "kmacro-call-ring-2nd", value = "P", keys = "C-x C-k C-l")
    void kmacroCallRing2nd(Object argument) {
        if (!lisp.isTrue(RING)) throw LispError.userError("Only one keyboard macro defined");
        KeyboardMacros_Calls.kmacroExecRingItem(lisp, as(Cons.class, "consp", car(lisp.value(RING))), argument);
    }

    /** Run ITEM, a keyboard macro as (KEYS COUNTER FORMAT), ARGUMENT times with its own counter. */
    @Defun
    void kmacroExecRingItem(Cons item, Object argument) {
        try (Restore number = lisp.bind(MacroCounter.COUNTER, cadr(item));
                Restore format = lisp.bind(MacroCounter.FORMAT, nth(2, item))) {
            executeKbdMacro(lisp, item.car, argument, counter.loopFunction());
            as(Cons.class, "consp", item.cdr).car = lisp.value(MacroCounter.COUNTER);
        }
    }

    /** Run the last keyboard macro, or MACRO, at the start of each line that begins between TOP and BOTTOM. */
    @Feature("macros")
    @Command(value = "r", keys = "C-x C-k r")
    void applyMacroToRegionLines(long top, long bottom, @Opt Object macro) {
        Object keys = macro == NIL ? last() : macro;
        Buffer buffer = buffers.current();
        Marker end = new Marker(buffer, bottom, false);
        Marker next = new Marker(buffer, buffer.lineStart(top) == top ? top : buffer.lineStart(top, 1), false);
        try (Restore excursion = buffers.saveExcursion()) {
            while (buffer.isLive() && next.position() < end.position()) {
                buffers.setCurrent(buffer);
                buffer.setPoint(next.position());
                next.set(buffer, buffer.lineStart(buffer.point(), 1));
                try (Restore inactive = lisp.bind("mark-active", NIL)) {
                    executeKbdMacro(lisp, keys);
                }
            }
        } finally {
            end.clear();
            next.clear();
        }
    }

    /**
     * When the keyboard macro runs, ask here whether to go on: y does, n skips the rest of this repetition, q stops,
     * and C-r lets you edit first. With EDIT, let the user edit here without asking, also while defining.
     */
    @Feature("macros")
    @Command(
            value = "P",
            keys = {"C-x q", "C-x C-k q"})
    void kbdMacroQuery(boolean edit) {
        if (!isDefining() && !lisp.isTrue(Keyboard.EXECUTING_MACRO))
            throw LispError.userError("Not defining or executing kbd macro");
        if (edit) editOutsideMacro();
        while (!edit && lisp.isTrue(Keyboard.EXECUTING_MACRO)) {
            Object key = outsideMacro(() -> readKey(lisp, "Proceed with macro? (y, n, q, C-l, C-r) "));
            switch (KeyNotation.singleKeyDescription(key, false)) {
                case "y", "SPC" -> {
                    return;
                }
                case "n", "DEL", "q", "RET", "ESC" -> {
                    boolean skips = Events.isCharacter(key, 'n') || Events.isCharacter(key, 0x7F);
                    lisp.set(Keyboard.EXECUTING_MACRO, skips ? "" : T);
                    return;
                }
                case "C-l" -> recenter(lisp);
                case "C-r" -> editOutsideMacro();
                case "C-g" -> throw LispError.quit();
                default -> ding(lisp, true);
            }
        }
    }

    /** Lets the user type in the middle of a macro. */
    Object outsideMacro(Supplier<Object> reading) {
        try (Restore running = lisp.bind(Keyboard.EXECUTING_MACRO, NIL);
                Restore defining = lisp.bind(Keyboard.DEFINING_MACRO, NIL)) {
            return reading.get();
        }
    }

    /** Update the screen at this point of a keyboard macro. */
    @Command(keys = "C-x C-k d")
    void kmacroRedisplay() {
        redisplay(lisp, true);
    }

    private void editOutsideMacro() {
        outsideMacro(() -> {
            recursiveEdit(lisp);
            return NIL;
        });
    }
}
